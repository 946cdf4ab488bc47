      SUBROUTINE NOISE(PERCNT, SEED, Y)
C     Scale the real and the imaginary part of Z, each by a random
C     factor. The generator is exact in every target's arithmetic.
C     PERCNT  in      largest change, per cent; none unless > 0
C     SEED    in/out  state of the generator; 1 to 30268
C     Y       in/out  Z / SQRT(i omega mu0), SQRT(ohm m)
      IMPLICIT NONE
      REAL PERCNT
      INTEGER SEED
      COMPLEX Y
      REAL IMSCAL, RESCAL
      COMPLEX Z
      EXTERNAL DRAW
      IF (PERCNT .LE. 0.0) RETURN
      CALL DRAW(PERCNT, SEED, RESCAL)
      CALL DRAW(PERCNT, SEED, IMSCAL)
C     Times 1 + i, Y has the phase of Z.
      Z = Y*(1.0, 1.0)
      Y = CMPLX(REAL(Z)*RESCAL, AIMAG(Z)*IMSCAL)*(0.5, -0.5)
      END

      SUBROUTINE DRAW(PERCNT, SEED, SCALE)
C     The next random factor.
C     PERCNT  in      largest change, per cent; > 0
C     SEED    in/out  state of the generator; 1 to 30268
C     SCALE   out     evenly distributed within PERCNT per cent of 1
      IMPLICIT NONE
      REAL PERCNT, SCALE
      INTEGER SEED
C     Multiplier and modulus of the congruential generator.
      INTEGER MULT, MODULO
      PARAMETER (MULT = 171, MODULO = 30269)
      REAL SIGNED
      SEED = MOD(MULT*SEED, MODULO)
      SIGNED = REAL(2*SEED)/REAL(MODULO) - 1.0
      SCALE = 1.0 + PERCNT*SIGNED/100.0
      END
