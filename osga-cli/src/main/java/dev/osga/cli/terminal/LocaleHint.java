package dev.osga.cli.terminal;

import java.util.Arrays;
import java.util.Optional;

/** Java decodes arguments and file names by the locale, and loses what that cannot spell. */
public final class LocaleHint {
  private static final char UNDECODED = 0xfffd;

  private LocaleHint() {}

  /** Returns what to tell a user whose command has failed, if the locale may be the cause. */
  public static Optional<String> of(String... args) {
    boolean inArguments = Arrays.stream(args).anyMatch(arg -> arg.indexOf(UNDECODED) >= 0);
    if (!inArguments && System.getProperty("user.dir", "").indexOf(UNDECODED) < 0) {
      return Optional.empty();
    }
    String encoding = System.getProperty("sun.jnu.encoding", "unknown");
    return Optional.of(
        "%s has characters that the locale's encoding, %s, cannot read; %s"
            .formatted(
                inArguments ? "an argument" : "the current folder's name",
                encoding,
                encoding.equals("UTF-8")
                    ? "spell it in UTF-8"
                    : "choose a UTF-8 locale, as in LC_ALL=C.UTF-8"));
  }
}
