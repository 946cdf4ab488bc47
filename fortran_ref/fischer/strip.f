      SUBROUTINE STRIP(N, T, Y, RULE, L, RHO, H, TAKEN)
C     Fischer's recursion (eqs. 12-23 and 27).
C     N      in      number of periods
C     T      in      N rising periods, s
C     Y      in      N values of Z / SQRT(i omega mu0), SQRT(ohm m)
C     RULE   in      1 the depth rule, 2 the gamma rule, 3 both
C     L      out     number of layers, at most N+1
C     RHO    in/out  RHO(1) is given; L resistivities, ohm m
C     H      out     L-1 thicknesses, m
C     TAKEN  out     for each thickness, the number of its period
      IMPLICIT NONE
      INTEGER N, RULE, L, TAKEN(*)
      REAL T(*), RHO(*), H(*)
      COMPLEX Y(*)
      REAL PI
      PARAMETER (PI = 3.14159265358979324)
      INTEGER INFO, J, K
      REAL A, BELOW, DEPTH, GAMMA, S, SKIN, THICK
      COMPLEX W, Z
      EXTERNAL STEP2
      L = 1
      H(1) = 0.0
      DEPTH = 0.0
      DO 20 K = 1, N
        SKIN = SQRT(T(K)/4.0E-7)/PI
        Z = Y(K)
        DO 10 J = 1, L - 1
          S = SQRT(RHO(J))
          GAMMA = 2.0*H(J)/(S*SKIN)
          W = EXP(CMPLX(GAMMA, GAMMA))*(Z - S)/(Z + S)
          Z = S*(1.0 + W)/(1.0 - W)
   10   CONTINUE
        CALL STEP2(T(K), Z, RHO(L), GAMMA, A, THICK, BELOW, INFO)
        IF (INFO .NE. 0) GO TO 20
        IF (ABS(A) .LT. 1.0E-6*EXP(GAMMA)) GO TO 20
        IF (RULE .NE. 2 .AND. SKIN*ABS(Y(K)) .LT. DEPTH+THICK) GO TO 20
        IF (RULE .NE. 1 .AND. GAMMA .GE. 1.0) GO TO 20
        DEPTH = DEPTH + THICK
        TAKEN(L) = K
        H(L) = THICK
        L = L + 1
        RHO(L) = BELOW
   20 CONTINUE
      END

      SUBROUTINE JOIN(L, RHO, H)
C     Merge neighbours within a factor 1.1, keeping conductance.
C     L, RHO, H  in/out  the earth, as in STRIP
      IMPLICIT NONE
      INTEGER L, J, M
      REAL RHO(*), H(*), SIEMEN, THICK
      M = 1
      THICK = 0.0
      SIEMEN = 0.0
      DO 10 J = 1, L - 1
        THICK = THICK + H(J)
        SIEMEN = SIEMEN + H(J)/RHO(J)
        IF (MAX(RHO(J)/RHO(J+1), RHO(J+1)/RHO(J)) .GE. 1.1) THEN
          RHO(M) = THICK/SIEMEN
          H(M) = THICK
          M = M + 1
          THICK = 0.0
          SIEMEN = 0.0
        END IF
   10 CONTINUE
      RHO(M) = RHO(L)
      L = M
      END
