package programs.hosts;

import net.bytebuddy.agent.ByteBuddyAgent;
import net.bytebuddy.agent.builder.AgentBuilder;
import net.bytebuddy.implementation.FixedValue;
import net.bytebuddy.matcher.ElementMatchers;

/** Byte Buddy writes a new body for a loaded method, with the modifiers that reflection shows. */
public final class Intercepts {
  static final class Service {
    synchronized String version() {
      return "as compiled";
    }
  }

  public static void main(String[] args) {
    Service service = new Service();
    new AgentBuilder.Default()
        .disableClassFormatChanges()
        .with(AgentBuilder.RedefinitionStrategy.RETRANSFORMATION)
        .with(AgentBuilder.RedefinitionStrategy.Listener.ErrorEscalating.FAIL_FAST)
        .type(ElementMatchers.is(Service.class))
        .transform(
            (builder, type, loader, module, domain) ->
                builder
                    .method(ElementMatchers.named("version"))
                    .intercept(FixedValue.value("intercepted")))
        .installOn(ByteBuddyAgent.install());
    System.out.println(service.version());
  }
}
