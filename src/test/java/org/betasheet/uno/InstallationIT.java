package org.betasheet.uno;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.betasheet.Sheets.row;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.betasheet.uno.tools.Book;
import org.betasheet.uno.tools.Office;
import org.betasheet.uno.tools.Profile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the .oxt holds, and its life in a profile: too old a Java, upgrade and removal. */
class InstallationIT {
  private static final int MAJOR_VERSION_BYTE = 7;
  private static final int JAVA_8 = 52;
  private static final String BETA = "=RELBETA(A1:D1;\"R-4\")";

  @TempDir Path folder;

  @Test
  void tooOldAJavaIsExplainedThenAnUpgradeWorksAndRemovalLeavesNothing() throws IOException {
    try (Profile profile = new Profile()) {
      try (Office office = profile.install(earlierReleaseForAFutureJava()).start();
          Book book = model(office)) {
        assertThat(book.error(BETA)).isEqualTo(502);
        assertThat(book.text("=RELCHECK(A1:D1;\"R-4\")"))
            .startsWith("Error: BetaSheet needs Java 17 or newer");
        assertThat(book.text("=RELVERSION()")).contains("needs Java 17 or newer");
        assertThat(MenuEntries.of(office)).isNotEmpty();
      }
      try (Office office = profile.install(Calc.EXTENSION).start();
          Book book = model(office)) {
        assertThat(book.number(BETA)).isCloseTo(3, within(1e-9));
      }
      profile.remove("org.betasheet");
      try (Office office = profile.start();
          Book book = model(office)) {
        assertThat(book.text(BETA)).isEqualTo("#NAME?");
        assertThat(MenuEntries.of(office)).isEmpty();
      }
    }
  }

  private static Book model(Office office) {
    return office.newBook().fill("A1", row("R", "Normal", 10, 2));
  }

  /** The installed Java meets these classes just as Java 8 meets the real ones. */
  private Path earlierReleaseForAFutureJava() throws IOException {
    Path copy = Files.copy(Calc.EXTENSION, folder.resolve("earlier.oxt"));
    try (FileSystem oxt = FileSystems.newFileSystem(copy)) {
      Path description = oxt.getPath("description.xml");
      Files.writeString(
          description,
          Files.readString(description)
              .replace("\"" + System.getProperty("betasheet.version") + "\"/>", "\"0.1\"/>"));
      try (FileSystem jar = FileSystems.newFileSystem(oxt.getPath("betasheet.jar"))) {
        for (Path file : files(jar, ".class")) {
          byte[] code = Files.readAllBytes(file);
          if (code[MAJOR_VERSION_BYTE] > JAVA_8) {
            code[MAJOR_VERSION_BYTE] = Byte.MAX_VALUE;
            Files.write(file, code);
          }
        }
      }
    }
    return copy;
  }

  @Test
  void holdsNothingThatBelongsToOneOperatingSystem() throws IOException {
    try (FileSystem oxt = FileSystems.newFileSystem(Calc.EXTENSION)) {
      assertThat(files(oxt, "").stream().map(Path::toString))
          .allMatch(
              name ->
                  name.matches("[\\w/.-]+\\.(jar|rdb|xcu|xml|components|txt|png|svg|ots|html|css)"))
          .doesNotHaveDuplicates();
      try (FileSystem jar = FileSystems.newFileSystem(oxt.getPath("betasheet.jar"))) {
        for (Path file : files(jar, "")) {
          assertThat(Files.readString(file, StandardCharsets.ISO_8859_1))
              .as(file.toString())
              .doesNotContain("/usr/", "/tmp", "java/lang/ProcessBuilder");
        }
      }
    }
  }

  @Test
  void carriesTheLicenceOfEveryLibrary() throws IOException {
    try (FileSystem oxt = FileSystems.newFileSystem(Calc.EXTENSION)) {
      List<Path> libraries =
          files(oxt, ".jar").stream().filter(jar -> jar.startsWith("/lib")).toList();
      assertThat(libraries).isNotEmpty();
      for (Path library : libraries) {
        Path licences =
            oxt.getPath("licenses", library.getFileName().toString().replace(".jar", ""));
        assertThat(Files.readString(licences.resolve("LICENSE.txt"))).contains("Apache License");
        assertThat(licences.resolve("NOTICE.txt")).isNotEmptyFile();
      }
    }
  }

  @Test
  void everyLinkInTheBundledManualLeadsSomewhere() throws IOException {
    try (FileSystem oxt = FileSystems.newFileSystem(Calc.EXTENSION)) {
      assertThat(files(oxt, ".html")).isNotEmpty();
      for (Path page : files(oxt, ".html")) {
        Matcher link =
            Pattern.compile("(?:href|src)=\"([^\":#]*)(?:#([^\"]*))?\"")
                .matcher(Files.readString(page));
        while (link.find()) {
          Path target =
              link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1)).normalize();
          assertThat(target).as("%s in %s", link.group(), page).exists();
          if (link.group(2) != null) {
            assertThat(Files.readString(target).contains("id=\"" + link.group(2) + "\""))
                .as("%s in %s", link.group(), page)
                .isTrue();
          }
        }
      }
    }
  }

  private static List<Path> files(FileSystem archive, String suffix) throws IOException {
    try (Stream<Path> all = Files.walk(archive.getPath("/"))) {
      return all.filter(file -> Files.isRegularFile(file) && file.toString().endsWith(suffix))
          .toList();
    }
  }
}
