package dev.osga.models.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JitCompilerTest {
  private static final Map<String, String> USUAL =
      Map.of(
          "MaxVectorSize", "32", "UseCompiler", "true", "TieredStopAtLevel", "4", "UseFMA", "true");

  @ParameterizedTest
  @CsvSource({
    "UseJVMCICompiler, false, true",
    "UseJVMCICompiler, true, false",
    "UseFMA, false, false",
    "UseFMA, '', false",
    "TieredStopAtLevel, 3, false",
    "UseCompiler, false, false",
    "CompilationMode, quick-only, false",
    "EnableVectorSupport, false, false",
    "MaxVectorSize, '', false"
  })
  void vectorsNeedC2AndFusedMultiplyAdd(String option, String value, boolean expected) {
    assertThat(
            JitCompiler.compilesVectors(
                name -> name.equals(option) ? value : USUAL.getOrDefault(name, ""), "mixed mode"))
        .isEqualTo(expected);
  }
}
