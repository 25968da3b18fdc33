package org.example;

import cutfem.api.element.ElementPair;
import cutfem.api.plugin.Options;
import cutfem.testkit.ElementPairContract;
import java.util.List;

class BdfmTest extends ElementPairContract {
  @Override
  protected ElementPair pair() {
    return new Bdfm().create(Options.defaults());
  }

  @Override
  protected List<Integer> dimensions() {
    return List.of(2);
  }
}
