package org.betasheet.uno;

import java.nio.file.Path;
import org.betasheet.uno.tools.Book;
import org.betasheet.uno.tools.Office;
import org.betasheet.uno.tools.Profile;

/**
 * The one headless Calc that the integration tests share, with the built extension installed. It
 * starts on first use, and a test fails if it cannot.
 */
public final class Calc {
  public static final Path EXTENSION = Path.of("target", "betasheet.oxt").toAbsolutePath();

  private static Office office;

  private Calc() {}

  public static synchronized Office office() {
    if (office == null) {
      Profile profile = new Profile();
      Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(profile)));
      office = profile.install(EXTENSION).start();
    }
    return office;
  }

  public static Book newBook() {
    return office().newBook();
  }

  private static void stop(Profile profile) {
    try (profile) {
      if (office != null) {
        office.close();
      }
    }
  }
}
