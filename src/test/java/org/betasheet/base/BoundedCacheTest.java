package org.betasheet.base;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class BoundedCacheTest {
  private final List<String> computed = new ArrayList<>();
  private final BoundedCache<String, Integer> cache =
      new BoundedCache<>(5, (key, length) -> length);

  private void ask(String... keys) {
    for (String key : keys) {
      assertThat(
              cache.get(
                  key,
                  k -> {
                    computed.add(k);
                    return k.length();
                  }))
          .isEqualTo(key.length());
    }
  }

  @Test
  void dropsWhatWasUsedLongestAgoToStayInBudget() {
    ask("aa", "bb", "aa", "cc", "aa", "bb");
    assertThat(computed).containsExactly("aa", "bb", "cc", "bb");
  }

  @Test
  void aValueBeyondTheBudgetPushesNothingOut() {
    ask("aa", "too large", "aa", "too large");
    assertThat(computed).containsExactly("aa", "too large", "too large");
  }
}
