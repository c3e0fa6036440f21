package org.betasheet.uno;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.star.sheet.NoConvergenceException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.betasheet.sheet.cell.Grid;
import org.betasheet.sheet.function.Answer;
import org.betasheet.sheet.function.SheetFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults that no input is known to cause, made to happen. */
class FunctionsTest {
  /** Stands in for the generated interface. */
  interface Methods {
    Object relbeta();

    Object relcheck();
  }

  static Stream<Throwable> faults() {
    return Stream.of(
        new StackOverflowError(),
        new OutOfMemoryError(),
        new NoClassDefFoundError(),
        new NullPointerException());
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aFaultIsNoAnswerAndRelcheckSaysSo(Throwable fault) throws Exception {
    Supplier<Grid> failing =
        () -> {
          if (fault instanceof Error error) {
            throw error;
          }
          throw (RuntimeException) fault;
        };
    assertThatThrownBy(() -> invoke("RELBETA", failing)).isInstanceOf(NoConvergenceException.class);
    assertThat(invoke("RELCHECK", failing)).asString().startsWith("Error: ");
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
  void aNumberThatIsNotFiniteIsNoAnswer(double value) throws Exception {
    assertThatThrownBy(() -> invoke("RELBETA", () -> Grid.of(value)))
        .isInstanceOf(NoConvergenceException.class);
    Object[] row = ((Object[][]) invoke("RELBETA", () -> Grid.of(new double[][] {{1, value}})))[0];
    assertThat(row[0]).isEqualTo(1.0);
    assertThat((Double) row[1]).isNaN();
    assertThat((int) Double.doubleToRawLongBits((Double) row[1])).isEqualTo(523);
  }

  private static Object invoke(String name, Supplier<Grid> result) throws Exception {
    SheetFunction function =
        new SheetFunction(name, "", List.of(), call -> Answer.of(result.get()));
    Method method = Methods.class.getMethod(Functions.methodName(function));
    return new Functions(null, List.of(function)).invoke(new Object(), method, null);
  }
}
