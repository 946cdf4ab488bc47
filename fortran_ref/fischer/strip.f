      SUBROUTINE STRIP(FIRST, N, T, Y, RULE, RHO1, L, RHO, H, TAKEN)
C     Fischer's recursion (eqs. 12-23 and 27).
C     FIRST  in   number of the period to begin with; 1 to N
C     N      in   number of periods; >= 1
C     T      in   N rising periods, s
C     Y      in   N values of Z / SQRT(i omega mu0), SQRT(ohm m)
C     RULE   in   1 the depth rule, 2 the gamma rule, 3 both
C     RHO1   in   resistivity of the top layer, ohm m; > 0
C     L      out  number of layers; 1 to N+1
C     RHO    out  L resistivities, ohm m
C     H      out  L-1 thicknesses, m
C     TAKEN  out  for each thickness, the number of its period
      IMPLICIT NONE
      INTEGER FIRST, N, RULE, L, TAKEN(*)
      REAL T(*), RHO1, RHO(*), H(*)
      COMPLEX Y(*)
C     MU0PI is mu0 / pi.
      REAL MU0PI, PI
      PARAMETER (PI = 3.14159265358979324, MU0PI = 4.0E-7)
      INTEGER INFO, K
      REAL A, BELOW, DEPTH, GAMMA, SKIN, THICK
      COMPLEX YDOWN
      LOGICAL ACCEPT
      EXTERNAL ACCEPT, DOWN, STEP2
      L = 1
      RHO(1) = RHO1
      H(1) = 0.0
      DEPTH = 0.0
      DO 10 K = FIRST, N
        SKIN = SQRT(T(K)/MU0PI)/PI
        CALL DOWN(L - 1, RHO, H, SKIN, Y(K), YDOWN)
        CALL STEP2(T(K), YDOWN, RHO(L), GAMMA, A, THICK, BELOW, INFO)
        IF (INFO .EQ. 0) THEN
          IF (ACCEPT(RULE, GAMMA, A, DEPTH, THICK, SKIN, Y(K))) THEN
            DEPTH = DEPTH + THICK
            TAKEN(L) = K
            H(L) = THICK
            L = L + 1
            RHO(L) = BELOW
          END IF
        END IF
   10 CONTINUE
      END

      SUBROUTINE DOWN(N, RHO, H, SKIN, Y, YDOWN)
C     Continue a datum down through the layers that are known.
C     N      in   number of those layers; >= 0
C     RHO    in   their N resistivities, ohm m; > 0
C     H      in   their N thicknesses, m
C     SKIN   in   the period's skin depth in 1 ohm m, m; > 0
C     Y      in   Z / SQRT(i omega mu0) at the surface, SQRT(ohm m)
C     YDOWN  out  the same at the base of layer N
      IMPLICIT NONE
      INTEGER N
      REAL RHO(*), H(*), SKIN
      COMPLEX Y, YDOWN
      INTEGER J
      REAL GAMMA, ROOT
      COMPLEX ECHO
      YDOWN = Y
      DO 10 J = 1, N
        ROOT = SQRT(RHO(J))
        GAMMA = 2.0*H(J)/(ROOT*SKIN)
        ECHO = EXP(CMPLX(GAMMA, GAMMA))*(YDOWN - ROOT)/(YDOWN + ROOT)
        YDOWN = ROOT*(1.0 + ECHO)/(1.0 - ECHO)
   10 CONTINUE
      END

      LOGICAL FUNCTION ACCEPT(RULE, GAMMA, A, DEPTH, THICK, SKIN, Y)
C     Whether a period's new layer passes the rules (eqs. 23 and 27).
C     RULE   in  1 the depth rule, 2 the gamma rule, 3 both
C     GAMMA  in  twice the layer's thickness in skin depths; > 0
C     A      in  reflection coefficient at its base; -1 to 1
C     DEPTH  in  depth of its top, m; >= 0
C     THICK  in  its thickness, m; > 0
C     SKIN   in  the period's skin depth in 1 ohm m, m; > 0
C     Y      in  Z / SQRT(i omega mu0) at the surface, SQRT(ohm m)
      IMPLICIT NONE
      INTEGER RULE
      REAL GAMMA, A, DEPTH, THICK, SKIN
      COMPLEX Y
C     The rules.
      INTEGER RDEPTH, RGAMMA
      PARAMETER (RDEPTH = 1, RGAMMA = 2)
C     With a weaker echo at the layer's top, GAMMA is rounding noise.
      REAL FAINT
      PARAMETER (FAINT = 1.0E-6)
      LOGICAL DEEP, WIDE
      IF (ABS(A) .LT. FAINT*EXP(GAMMA)) THEN
        ACCEPT = .FALSE.
      ELSE
C       DEEP: its base is below the apparent skin depth. WIDE: it is
C       half a skin depth thick or more.
        DEEP = SKIN*ABS(Y) .LT. DEPTH + THICK
        WIDE = GAMMA .GE. 1.0
        IF (RULE .EQ. RDEPTH) THEN
          ACCEPT = .NOT. DEEP
        ELSE IF (RULE .EQ. RGAMMA) THEN
          ACCEPT = .NOT. WIDE
        ELSE
          ACCEPT = .NOT. (DEEP .OR. WIDE)
        END IF
      END IF
      END
