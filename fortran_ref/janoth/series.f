      SUBROUTINE REFLY(M, X, R, U, Y)
C     y = Z / SQRT(i omega mu0 rho_0) of M reflectors.
C     X  in   their rising delays, SQRT(s)
C     R  in   their coefficients, positive on a better conductor
C     U  in   SQRT(2 omega)
C     Y  out  1 over a half-space
      IMPLICIT NONE
      INTEGER M, J
      REAL X(*), R(*), U, G
      COMPLEX Y, F
      F = (0.0, 0.0)
      DO 10 J = M, 1, -1
        G = X(J)
        IF (J .GT. 1) G = G - X(MAX(J - 1, 1))
        G = MIN(U*G, 50.0)
        F = EXP(CMPLX(-G, -G))*(F - R(J))/(1.0 - R(J)*F)
   10 CONTINUE
      Y = (1.0 + F)/(1.0 - F)
      END

      SUBROUTINE THEORY(N, R, C)
C     The exact series, by the polynomials of eqs. 3-5 to 3-7.
C     N  in   number of cells; <= 200
C     R  in   the reflection coefficient at the base of each
C     C  out  N terms: primaries and multiples
      IMPLICIT NONE
      INTEGER N, I, J
      REAL R(*), C(*), DEN(0:200), NUM(0:200), OLD(0:200, 2)
      NUM(0) = 1.0
      DEN(0) = 1.0
      DO 30 I = 1, N
        NUM(I) = 0.0
        DEN(I) = 0.0
        DO 10 J = 0, I
          OLD(J, 1) = NUM(I - J)
          OLD(J, 2) = DEN(I - J)
   10   CONTINUE
        DO 20 J = 0, I
          NUM(J) = NUM(J) - R(I)*OLD(J, 1)
          DEN(J) = DEN(J) + R(I)*OLD(J, 2)
   20   CONTINUE
   30 CONTINUE
      DO 50 J = 1, N
        C(J) = NUM(J) - DEN(J)
        DO 40 I = 1, J - 1
          C(J) = C(J) - DEN(I)*C(J - I)
   40   CONTINUE
   50 CONTINUE
      END
