package programs;

/** Prints one word from a synchronized method. */
public class Hello {
  public static synchronized void main(String[] args) {
    System.out.println("hello");
  }
}
