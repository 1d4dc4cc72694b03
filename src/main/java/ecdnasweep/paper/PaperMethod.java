package ecdnasweep.paper;

import ecdnasweep.theory.solver.Method;
import java.util.Locale;

/** The paper's approximations. All need s_y = s_r = s. */
enum PaperMethod {
  /** Eq 18: the free fraction that arises from one copy. */
  FREE,
  /** Table 2: the first weighted moments without switching. */
  SPECIES,
  /** Tables 3 and 4: those moments under one-way switching, with the loss of yellow set low. */
  UPPER,
  /** The same tables, with the loss set high. */
  LOWER,
  /** Tables 5 and 6: those moments under neutral two-way switching. */
  TWO_WAY;

  Method method() {
    return new Method("paper_" + name().toLowerCase(Locale.ROOT));
  }
}
