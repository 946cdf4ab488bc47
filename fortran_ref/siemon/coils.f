      SUBROUTINE COILS(L, RHO, H, GEOM, B, W, PPM)
C     Horizontal coplanar coils over a layered earth.
C     L, RHO, H  in   the earth, as in RESP
C     GEOM  in   frequency (Hz), height (m) and spacing (m)
C     B, W  in   from FILTER
C     PPM   out  in-phase and quadrature parts, ppm
      IMPLICIT NONE
      INTEGER L, I, J
      REAL RHO(*), H(*), GEOM(3), B(43), W(43), PPM(2)
      REAL LOWER, OMMU, UPPER, WAVE
      COMPLEX ABOVE, BELOW, ECHO, Q, S
      OMMU = 8.0E-7*3.14159265358979324**2*GEOM(1)
      Q = (0.0, 0.0)
      DO 20 I = 1, 43
        WAVE = B(I)/GEOM(3)
        LOWER = OMMU/RHO(L)
        BELOW = SQRT(CMPLX(WAVE**2, LOWER))
        ECHO = (0.0, 0.0)
        DO 10 J = L - 1, 0, -1
          UPPER = 0.0
          IF (J .GT. 0) UPPER = OMMU/RHO(MAX(J, 1))
          ABOVE = SQRT(CMPLX(WAVE**2, UPPER))
          S = CMPLX(0.0, LOWER - UPPER)/(ABOVE + BELOW)**2
          ECHO = (S + ECHO)/(1.0 + S*ECHO)
          IF (J .GT. 0) ECHO = ECHO*EXP(-2.0*H(MAX(J, 1))*ABOVE)
          BELOW = ABOVE
          LOWER = UPPER
   10   CONTINUE
        Q = Q + W(I)*EXP(-2.0*WAVE*GEOM(2))*ECHO
   20 CONTINUE
      PPM(1) = 1.0E6*REAL(Q)
      PPM(2) = 1.0E6*AIMAG(Q)
      END
