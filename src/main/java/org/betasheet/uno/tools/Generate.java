package org.betasheet.uno.tools;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes the parts of the extension that follow from the catalogue. */
public final class Generate {
  private Generate() {}

  /** The arguments are the folder for intermediate files and the folder that becomes the .oxt. */
  public static void main(String[] arguments) throws IOException {
    Path work = Path.of(arguments[0]);
    Path extension = Path.of(arguments[1]);
    Files.writeString(work.resolve("XReliability.idl"), Declarations.idl());
    Files.writeString(extension.resolve("CalcAddIns.xcu"), Declarations.configuration());
  }
}
