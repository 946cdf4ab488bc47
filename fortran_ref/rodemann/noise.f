      SUBROUTINE NOISE(PERCNT, SEED, Y)
C     Scale the real and the imaginary part of Z, each by a random
C     factor. The generator is exact in every target's arithmetic.
C     PERCNT  in      largest change, per cent
C     SEED    in/out  state of the generator; 1 to 30268
C     Y       in/out  Z / SQRT(i omega mu0), SQRT(ohm m)
      IMPLICIT NONE
      REAL PERCNT
      INTEGER SEED
      COMPLEX Y
      INTEGER K
      REAL FACTOR(2)
      COMPLEX Z
      IF (PERCNT .LE. 0.0) RETURN
      DO 10 K = 1, 2
        SEED = MOD(171*SEED, 30269)
        FACTOR(K) = 1.0 + PERCNT*(REAL(2*SEED)/30269.0 - 1.0)/100.0
   10 CONTINUE
      Z = Y*(1.0, 1.0)
      Y = CMPLX(REAL(Z)*FACTOR(1), AIMAG(Z)*FACTOR(2))*(0.5, -0.5)
      END
