package cutfem.elements.internal;

import static org.assertj.core.api.Assertions.assertThat;

import cutfem.api.element.ElementPair;
import cutfem.api.plugin.Options;
import cutfem.api.plugin.Plugin;
import cutfem.testkit.ElementPairContract;
import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.Group;

@SuppressWarnings("ClassCanBeStatic") // jqwik's groups are inner classes
class ElementPairsTest {
  abstract static class Pair extends ElementPairContract {
    private final Plugin<ElementPair> plugin;
    private final int degree;

    Pair(Plugin<ElementPair> plugin, int degree) {
      this.plugin = plugin;
      this.degree = degree;
    }

    @Override
    protected ElementPair pair() {
      return plugin.create(Options.defaults().with(RaviartThomas.DEGREE, degree));
    }

    @Override
    protected List<Integer> dimensions() {
      return degree <= 2 ? List.of(2, 3) : List.of(2);
    }

    /** Both families have a normal velocity of degree k on every plane. */
    @Example
    void traceDegree() {
      dimensions().forEach(d -> assertThat(pair().element(d).traceDegree()).isEqualTo(degree));
    }
  }

  @Group
  class Rt0 extends Pair {
    Rt0() {
      super(new RaviartThomas(), 0);
    }
  }

  @Group
  class Rt1 extends Pair {
    Rt1() {
      super(new RaviartThomas(), 1);
    }
  }

  @Group
  class Rt2 extends Pair {
    Rt2() {
      super(new RaviartThomas(), 2);
    }
  }

  @Group
  class Rt3 extends Pair {
    Rt3() {
      super(new RaviartThomas(), 3);
    }
  }

  @Group
  class Rt5 extends Pair {
    Rt5() {
      super(new RaviartThomas(), 5);
    }
  }

  @Group
  class Bdm1 extends Pair {
    Bdm1() {
      super(new BrezziDouglasMarini(), 1);
    }
  }

  @Group
  class Bdm2 extends Pair {
    Bdm2() {
      super(new BrezziDouglasMarini(), 2);
    }
  }

  @Group
  class Bdm3 extends Pair {
    Bdm3() {
      super(new BrezziDouglasMarini(), 3);
    }
  }

  @Group
  class Bdm5 extends Pair {
    Bdm5() {
      super(new BrezziDouglasMarini(), 5);
    }
  }
}
