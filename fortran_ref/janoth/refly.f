      SUBROUTINE REFLY(M, DELAY, R, U, Y)
C     The response of an earth that is given as reflectors.
C     M      in   number of reflectors; >= 1
C     DELAY  in   their M rising delays, SQRT(s)
C     R      in   their M coefficients, positive on a better conductor;
C                 -1 to 1
C     U      in   SQRT(2 omega); > 0
C     Y      out  Z / SQRT(i omega mu0 rho_0); 1 over a half-space
      IMPLICIT NONE
      INTEGER M
      REAL DELAY(*), R(*), U
      COMPLEX Y
C     The echo through a layer of this GAMMA is lost in rounding.
      REAL OPAQUE
      PARAMETER (OPAQUE = 50.0)
      INTEGER J
      REAL ACROSS, GAMMA
      COMPLEX ECHO
      ECHO = (0.0, 0.0)
      DO 10 J = M, 1, -1
        IF (J .GT. 1) THEN
          ACROSS = DELAY(J) - DELAY(J - 1)
        ELSE
          ACROSS = DELAY(1)
        END IF
C       GAMMA is twice the layer's thickness in skin depths.
        GAMMA = MIN(U*ACROSS, OPAQUE)
        ECHO = EXP(CMPLX(-GAMMA, -GAMMA))*(ECHO - R(J))
     &         /(1.0 - R(J)*ECHO)
   10 CONTINUE
      Y = (1.0 + ECHO)/(1.0 - ECHO)
      END
