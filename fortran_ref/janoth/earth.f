      SUBROUTINE EARTH(M, DELAY, G, TOP, RHO, H)
C     The layers that go with a seismogram (eqs. 3-10 and 3-11).
C     M      in   number of delays; >= 1
C     DELAY  in   M rising delays, SQRT(s)
C     G      in   their M amplitudes without multiples, from LOGDEL
C     TOP    in   resistivity at the surface, ohm m; > 0
C     RHO    out  M+1 resistivities, ohm m
C     H      out  M thicknesses, m
      IMPLICIT NONE
      INTEGER M
      REAL DELAY(*), G(*), TOP, RHO(*), H(*)
      REAL MU0, PI
      PARAMETER (PI = 3.14159265358979324, MU0 = 4.0E-7*PI)
      INTEGER J
      REAL ABOVE
      RHO(1) = TOP
      ABOVE = 0.0
      DO 10 J = 1, M
        H(J) = (DELAY(J) - ABOVE)*SQRT(RHO(J)/MU0)
        RHO(J + 1) = RHO(J)*EXP(2.0*G(J))
        ABOVE = DELAY(J)
   10 CONTINUE
      END
