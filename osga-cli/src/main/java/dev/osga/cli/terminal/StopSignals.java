package dev.osga.cli.terminal;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * While open, turns the first Ctrl-C or SIGTERM into a request to stop. The second ends the JVM.
 *
 * <p>A shutdown hook would not do: once shutdown has begun, a second signal is ignored and the
 * image writers fail. {@code sun.misc.Signal} is called by reflection because javac warns of it
 * without a way to suppress the warning.
 */
final class StopSignals implements AutoCloseable {
  private static final int KILLED_BY_INTERRUPT = 130;

  private final AtomicBoolean received = new AtomicBoolean();
  private final Map<Object, Object> previousHandlers = new HashMap<>();
  private @Nullable Method install;

  StopSignals() {
    try {
      Class<?> signalType = Class.forName("sun.misc.Signal");
      Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
      Object handler =
          Proxy.newProxyInstance(
              getClass().getClassLoader(), new Class<?>[] {handlerType}, new Handler());
      install = signalType.getMethod("handle", signalType, handlerType);
      for (String name : List.of("INT", "TERM")) {
        Object signal = signalType.getConstructor(String.class).newInstance(name);
        previousHandlers.put(signal, install.invoke(null, signal, handler));
      }
    } catch (ReflectiveOperationException unsupported) {
      // As under -Xrs: a signal then ends the JVM, and output files stay as they were.
    }
  }

  boolean received() {
    return received.get();
  }

  @Override
  public void close() {
    if (install == null) {
      return;
    }
    try {
      for (Map.Entry<Object, Object> previous : previousHandlers.entrySet()) {
        install.invoke(null, previous.getKey(), previous.getValue());
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot restore the signal handlers", e);
    }
  }

  private final class Handler implements InvocationHandler {
    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object[] args)
        throws ReflectiveOperationException {
      if (method.getDeclaringClass() == Object.class) {
        return method.invoke(this, args);
      }
      if (received.getAndSet(true)) {
        System.exit(KILLED_BY_INTERRUPT);
      }
      return null;
    }
  }
}
