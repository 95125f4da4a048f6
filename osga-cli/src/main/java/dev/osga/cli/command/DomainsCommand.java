package dev.osga.cli.command;

import dev.osga.Domains;
import dev.osga.cli.terminal.StandardStreams;
import dev.osga.cli.terminal.Wording;
import dev.osga.spi.DomainProvider;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URLClassLoader;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;

/** {@code osga domains}. */
@Command(name = "domains", description = "List the domains that --domain accepts, with their keys.")
@SuppressWarnings("NullAway.Init")
public final class DomainsCommand implements Callable<Integer> {
  private final StandardStreams streams;
  @Mixin private PluginOptions plugins;

  public DomainsCommand(StandardStreams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws IOException {
    PrintWriter out = streams.out();
    try (URLClassLoader loader = plugins.open()) {
      List<DomainProvider> providers = Domains.providers(loader, streams::note);
      int width = providers.stream().mapToInt(p -> p.name().length()).max().orElse(0) + 2;
      for (DomainProvider provider : providers) {
        String padding = " ".repeat(width - provider.name().length());
        out.println(Wording.safe(provider.name() + padding + provider.description()));
        new TreeMap<>(provider.keys())
            .forEach(
                (key, meaning) ->
                    out.println(Wording.safe(" ".repeat(width + 2) + key + "=  " + meaning)));
      }
    }
    out.println();
    out.println("Write a domain as name or name:key=value,key=value.");
    return ExitCode.OK;
  }
}
