package org.betasheet.sheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.betasheet.ReferenceIntegral;
import org.betasheet.Sheets;
import org.betasheet.sheet.function.Answer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every reference integral, through its sheet function at the default options. */
class ReferenceIntegralsTest {
  private static final String SLOW = "m300-.*|m1000-.*|m(49|100)-rank(13|19)-parallel.*";

  /** It is right to the promised accuracy, but meets the work limit before that is verified. */
  private static final String WARNED = "m100-rank19-parallel-b2";

  static Stream<ReferenceIntegral> quick() {
    return ReferenceIntegral.all().filter(integral -> !integral.id().matches(SLOW));
  }

  static Stream<ReferenceIntegral> slow() {
    return ReferenceIntegral.all().filter(integral -> integral.id().matches(SLOW));
  }

  @ParameterizedTest
  @MethodSource("quick")
  void isAsAccurateAsPromised(ReferenceIntegral integral) {
    Answer answer = integral.answer();
    assertThat(Sheets.numberAt(answer.cells(), 0, 0))
        .isCloseTo(
            integral.value(),
            within(ReferenceIntegral.promised(integral.covariance().length) * integral.value()));
    assertThat(answer.warnings().get()).hasSize(integral.id().equals(WARNED) ? 1 : 0);
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("slow")
  void isAsAccurateAsPromisedOnTheHardest(ReferenceIntegral integral) {
    isAsAccurateAsPromised(integral);
  }
}
