package programs;

import java.security.Security;
import java.util.TimeZone;

/** Sets properties that the JDK reads only once, and prints what came of them. */
public class EarlySettings {
  public static void main(String[] args) throws Exception {
    System.setProperty("java.security.properties", "early.properties");
    System.setProperty("user.timezone", "Asia/Tokyo");
    System.setProperty("java.net.preferIPv4Stack", "true");
    try (var file = new java.io.FileWriter("early.properties")) {
      file.write("shop.key=set");
    }
    boolean hasIpv6 =
        java.net.NetworkInterface.networkInterfaces()
            .flatMap(java.net.NetworkInterface::inetAddresses)
            .anyMatch(address -> address instanceof java.net.Inet6Address);
    System.out.println(
        Security.getProperty("shop.key")
            + " "
            + TimeZone.getDefault().getID()
            + (hasIpv6 ? " IPv6" : " IPv4"));
  }
}
