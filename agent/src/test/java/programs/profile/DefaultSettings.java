package programs.profile;

import jdk.jfr.EventType;
import jdk.jfr.FlightRecorder;
import jdk.jfr.SettingDescriptor;

/** Prints each setting of the agent's events, as {@code event#setting=default}. */
public class DefaultSettings {
  public static void main(String[] args) {
    for (EventType type : FlightRecorder.getFlightRecorder().getEventTypes()) {
      if (type.getName().startsWith("queuelock.")) {
        for (SettingDescriptor setting : type.getSettingDescriptors()) {
          System.out.println(
              type.getName() + "#" + setting.getName() + "=" + setting.getDefaultValue());
        }
      }
    }
  }
}
