package cutfem.mesh.internal.eclipse;

import java.util.Set;
import java.util.regex.Pattern;

/**
 * What a deck's keywords mean for a steady flow through its permeability. Any that is not listed
 * here is named in a warning.
 */
final class Keywords {
  /** Arrays that scale the flow, and are not applied. */
  static final Set<String> FACTORS = of("NTG MULTX MULTY MULTZ MULTX- MULTY- MULTZ-");

  /** Arrays that give the cells' sizes, which the case takes to be even. */
  static final Set<String> SIZES = of("DX DY DZ");

  /** Arrays in which 0 makes a cell inactive. */
  static final Set<String> ACTIVITY = of("ACTNUM PORO NTG");

  static final Set<String> PERMEABILITIES = of("PERMX PERMY PERMZ");

  /** Sections that follow the last in which permeabilities can change. */
  static final Set<String> LATER = of("PROPS REGIONS SOLUTION SUMMARY SCHEDULE END");

  /** Keywords whose records may begin with a word, and end with an empty one. */
  static final Set<String> LISTS =
      of(
          "MULTIREG EQUALREG ADDREG COPYREG COPYBOX OPERATE OPERATER FAULTS MULTFLT MULTREGT MULTREGP NNC EDITNNC EDITNNCR PATHS THPRESFT");

  private static final Pattern HARMLESS =
      Pattern.compile(
          "RUNSPEC|GRID|EDIT|(NO)?ECHO|(NO)?WARN|TITLE|START|METRIC|FIELD|LAB|OIL|WATER|GAS|DISGAS|VAPOIL|UNIF.*|FMT.*|INIT|NOSIM|NOGGF|NEWTRAN|OLDTRAN|NSTACK|MESSAGES"
              + "|.*DIMS?|.*OPTS|RPT.*|MAP(AXES|UNITS)|GRID(UNIT|FILE)|GDORIENT|COORDSYS|TOPS|FAULTS|PATHS|.*NUM|PORO|PORV|MULTPV|SWATINIT|SGAS|SOIL|SWAT|PRESSURE");

  private Keywords() {}

  private static Set<String> of(String names) {
    return Set.of(names.split(" ", -1));
  }

  static boolean isHarmless(String keyword) {
    return HARMLESS.matcher(keyword).matches();
  }

  /** Tells whether a keyword has one record, which may look like keywords. */
  static boolean hasWords(String keyword) {
    return keyword.matches("RPT.*|MAPUNITS|GRIDUNIT|GDORIENT|GRIDOPTS");
  }
}
