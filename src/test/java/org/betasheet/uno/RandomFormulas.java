package org.betasheet.uno;

import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Cell formulas over every supported function, with holes to fill at random. A hole {@code #} takes
 * a number that depends on the variables, and {@code @} a text that does. Sheet T holds tables:
 * ascending keys in A, results in B, descending keys in C, names in D, entries that vary in E, keys
 * that vary in F, a mixture with text and a blank in G, formulas that lead to that blank in I, the
 * same across from A10, and a matrix that varies from A14.
 */
final class RandomFormulas {
  private static final Pattern HOLE = Pattern.compile("[#@]");

  static final List<String> SCALAR =
      List.of(
          """
      #+#-#  #*#/#  -#^2  2^#^2  #%  #^3  #^-2  #^(1/3)  #^0.2  #^(-1/3)  #^(2/3)  POWER(#;#)  2^-#  -#*-#  #-(#-#)  #/(#*#)
      (#<#)+2*(#<=#)+4*(#=#)+8*(#<>#)+16*(#>#)+32*(#>=#)  #<#<1  ROUND(#;1)<=0.1*3  (ROUND(#;1)-0.1*3=0)+(INT(#)*0.1*3=0.3)
      IF(#>#;#;#)  IF(#>0;#)  IF(#>0;#;)  IF(INT(#);1;#)  IF(#>0;T.G3;#)  IFS(#>1;#;#>0;#)  IFS(0;1;#>1;#;TRUE();#)  IFERROR(SQRT(#);#)  IFERROR(@;#)="b"
      CHOOSE(#;#;#;7)  CHOOSE(2;#;#)  CHOOSE(1+(#>0);#;#)  SWITCH(INT(#);0;#;1;#;#)  SWITCH(INT(#);0;#;-1;#)  SWITCH(@;"A";#;"b";#;3)  SWITCH(T.D2;"a";#;"b";#)
      AND(#>0;#<1;#)  OR(#>0;#>1)  XOR(#>0;#>0)  XOR(#>0;#>0;#>0)  NOT(#>0)  AND(T.E1:E3)  IF(@="a";#;#)  IF(@<>"B";#;#)  IF(T.D1="a";#;#)  (@&"x"="ax")+#  (@>#)+#  (UPPER(@)="A")+#
      IF(#="";"";#)  ISBLANK(#)+ISBLANK(T.G3)  ISERROR(LN(#))  ISNUMBER(IF(#>0;#;"x"))  ISTEXT(IF(#>0;#;"x"))  N(IF(#>0;#;"x"))  IF(#>1;NA();#)  FALSE()+#+PI()  (T.G3="")+(T.G3=0)+T.G3+#
      MIN(#;#;1;2)  MAX(#;T.G1:G5)  MIN(T.G1:G5)  MIN(T.G5)  MAX(T.G3;#)  MEDIAN(#;#;#)  MEDIAN(T.E1:E5;#)  MEDIAN(T.A14:E18;#;#)  ABS(#)  SIGN(#)  SMALL(T.E1:E5;2)  LARGE(T.E1:E5;#+2)
      SUM(T.G1:G5;#)  SUM(T.E1:E2~T.F1:F2)  SUM(T.A1:E2!T.E1:E5)  SUM({1;2}*#)  SUM(T.E1:INDEX(T.E1:E5;3))  SUM(IF(#>0;T.E1:E2;T.F1:F2))  PRODUCT(T.G1:G5)  SUMSQ(T.G1:G5;#)  AVERAGE(T.G1:G5;#)  COUNT(T.G1:G5)+#
      VAR(T.G1:G5;#)  VAR.S(#;#;#)  VARP(#;#)  VAR.P(T.E1:E5)  STDEV(T.E1:E5)  STDEV.S(#;#;1)  STDEVP(T.G1:G5)  STDEV.P(#;#;2)
      SUMPRODUCT(T.B1:B5;T.E1:E5)  SUMPRODUCT((T.A1:A5>#)*T.E1:E5)  SUMPRODUCT(T.G1:G4;T.E1:E4)  SUMPRODUCT((T.D1:D5="b")*T.E1:E5^2)  SUMIF(T.A1:A5;">0";T.E1:E5)  SUMIFS(T.E1:E5;T.D1:D5;"<>b";T.A1:A5;"<1")
      SQRT(#)  SQRTPI(#)  EXP(#)  LN(#)  LOG(#)  LOG(#;2)  LOG(5;#)  LOG10(#)  RADIANS(#)  DEGREES(#)
      SIN(#)  COS(#)  TAN(#)  COT(#)  SEC(#)  CSC(#)  ASIN(#)  ACOS(#)  ATAN(#)  ACOT(#)  ATAN2(#;#)  ATAN2(#;0)  ATAN2(0;#)
      SINH(#)  COSH(#)  TANH(#)  COTH(#)  SECH(#)  CSCH(#)  ASINH(#)  ACOSH(#)  ATANH(#)  ACOTH(#)
      INT(#)  INT(#*0.1*30)  EVEN(#)  ODD(#)  ROUND(#)  ROUND(#;1)  ROUND(#*100;-1)  ROUND(#;#)  ROUNDUP(#;1)  ROUNDUP(#)  ROUNDDOWN(#;1)  ROUNDDOWN(#*100;-1)  TRUNC(#)  TRUNC(#;1)  ROUNDSIG(#*37;2)
      MROUND(#;0.5)  MROUND(#;-0.5)  MOD(#;0.7)  MOD(#;-0.5)  MOD(#;0.1)  MOD(7;#)  QUOTIENT(#;0.4)
      CEILING(#)  CEILING(#;0.5)  CEILING(#;-0.5)  CEILING(#;-0.5;1)  CEILING(#;;1)  CEILING(#;0)  FLOOR(#)  FLOOR(#;0.1)  FLOOR(#;-0.5)  FLOOR(#;-0.5;1)
      CEILING.MATH(#;0.5)  CEILING.MATH(#;-0.5;1)  FLOOR.MATH(#)  FLOOR.MATH(#;0.5;1)  CEILING.PRECISE(#;-0.5)  FLOOR.PRECISE(#;-0.5)  ISO.CEILING(#)  CEILING.XCL(#;0.5)  CEILING.XCL(#;-0.5)  FLOOR.XCL(#;0.5)  FLOOR.XCL(#;-0.5)
      NORMSDIST(#)  NORM.S.DIST(#;0)  NORM.S.DIST(#;1)  NORMSINV(#)  NORM.S.INV(#/4)  PHI(#)  GAUSS(#)  STANDARDIZE(#;1;#)  NORMDIST(#;#;2)  NORMDIST(#;1;#;0)  NORM.DIST(#;#;#;1)  NORMINV(0.05;#;#)  NORM.INV(#;1;2)
      LOGNORMDIST(#)  LOGNORMDIST(#;0.5;2;0)  LOGNORM.DIST(#;#;0.5;1)  LOGINV(#)  LOGNORM.INV(0.9;#;#)  ERF(#)  ERF(#;#)  ERF.PRECISE(#)  ERFC(#)  ERFC.PRECISE(#)  GAMMA(#)  GAMMALN(#)  GAMMALN.PRECISE(#)  FACT(#)
      VLOOKUP(#;T.A1:E5;2)  VLOOKUP(#;T.A1:E5;5;1)  VLOOKUP(INT(#);T.A1:E5;5;0)  VLOOKUP(#;T.A1:E5;4)="b"  VLOOKUP(@;T.D1:E5;2;0)  VLOOKUP("c";T.D1:E5;2;)  VLOOKUP("c*";T.D1:E5;2;0)  VLOOKUP("bb";T.D1:E5;2)  VLOOKUP(#;T.A1:C5;2+(#>0))  VLOOKUP(#;T.F1:G4;2)="x"  VLOOKUP(#;{0;5|1;6};2)
      HLOOKUP(#;T.A10:E11;2)  HLOOKUP(INT(#);T.A10:E11;2;0)  LOOKUP(#;T.A1:A5;T.E1:E5)  LOOKUP(#;T.A1:B5)  LOOKUP(#;T.A10:E11)  LOOKUP(#;T.F1:F5;T.A11:E11)  LOOKUP(#;{-1;0;1};{4;5;6})
      MATCH(#;T.A1:A5)  MATCH(#;T.C1:C5;-1)  MATCH(INT(#);T.A1:A5;0)  MATCH(#;T.F1:F5)  MATCH(@;T.D1:D5;0)  MATCH(MAX(T.E1:E5);T.E1:E5;0)
      INDEX(T.E1:E5;ABS(#)+1)  INDEX(T.A11:E11;ABS(#)+1)  INDEX(T.A14:E18;ABS(#)+1;ABS(#)+1)  INDEX(T.A14:E18;2;3)  INDEX((T.A1:A5~T.E1:E5);ABS(#)+1;1;2)
      (T.I1="")+2*(T.I2="")+4*(T.I3="")+8*(T.I4="")+16*(T.I5="")+32*(T.I4=0)+#  AVERAGE(T.I1:I5;#)  ISBLANK(T.I4)+(T.I1&"a"="a")+#  SUM(INDEX(T.A14:E18;0;2))  SUM(INDEX(T.A14:E18;1+(#>0);0))  INDEX(T.B1:B5;MATCH(#;T.A1:A5)+1)  N(INDEX(T.G1:G5;ABS(#)+3))
      FORECAST(#;T.B1:B5;T.A1:A5)  FORECAST.LINEAR(#;T.E1:E5;T.F1:F5)  FORECAST(#;T.G1:G4;T.A1:A4)  SLOPE(T.E1:E5;T.A1:A5)  INTERCEPT(T.B1:B5;T.F1:F5)
      MDETERM(T.A14:B15)  MDETERM(T.A14:E18)/1000  INDEX(MINVERSE(T.A14:C16);2;3)  INDEX(MINVERSE(T.A14:E18);4;2)  SUM(MMULT(T.A14:E15;T.E1:E5))  INDEX(TRANSPOSE(T.A14:C15);3;1)
      SUM(OFFSET(T.D1;1;1;2))  INDIRECT("T.E"&2)  INDIRECT("T!R3C5";0)  #*ROWS(T.E1:E5)+ROW()  #*BESSELJ(1;1)  #+COUNTIF(T.A1:A5;">0")
      """
              .strip()
              .split("\\s+"));

  /** Each fills two rows of one column. */
  static final List<String> ARRAY =
      List.of(
          "MMULT(MINVERSE(T.A14:B15);T.E1:E2)",
          "MMULT(T.A14:E15;MMULT(MINVERSE(T.A14:E18);T.F1:F5))",
          "TRANSPOSE(T.A14:B14)*#",
          "IF(T.E1:E2>0;SQRT(T.E1:E2);#)",
          "SUM(T.E1:E5*T.A11:E11)",
          "MAX(IF(T.A1:A5>#;T.E1:E5;-9))",
          "VLOOKUP(T.E1:E2;T.A1:B5;2)",
          "-T.E1:E2%+{1|2}");

  private RandomFormulas() {}

  static String fill(String template, List<String> numbers, SplittableRandom random) {
    return "="
        + HOLE.matcher(template)
            .replaceAll(
                hole ->
                    Matcher.quoteReplacement(
                        hole.group().equals("@")
                            ? "$T.H" + random.nextInt(1, 3)
                            : numbers.get(random.nextInt(numbers.size()))));
  }
}
