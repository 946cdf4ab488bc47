      SUBROUTINE DISPER(L, RHO, H, T, OUT, INFO)
C     An earth's response, and each half of it from the other by
C     eqs. 24 and 26, summed in steps of 0.5 in ln T up to 12.
C     L, RHO, H  in   the earth, as in RESP
C     T     in   period, s; > 0
C     OUT   out  rho_a, phase, rho_a from phase, phase from rho_a
C     INFO  out  as in RESP
      IMPLICIT NONE
      INTEGER L, INFO, K
      REAL RHO(*), H(*), T, OUT(4), BYPHI, BYRHO, DEGREE, E, PI
      PARAMETER (PI = 3.14159265358979324, DEGREE = PI/180.0)
      COMPLEX LONG, SHORT
      EXTERNAL RESP, RHOPHI
      CALL RESP(L, RHO, H, 1.0/T, LONG, INFO)
      IF (INFO .NE. 0) RETURN
      CALL RHOPHI(LONG, OUT(1), E)
      OUT(2) = E
      BYPHI = 0.0
      BYRHO = 0.0
      DO 10 K = 1, 24
        E = EXP(0.5*REAL(K) - 0.25)
        CALL RESP(L, RHO, H, 1.0/(T*E), LONG, INFO)
        CALL RESP(L, RHO, H, E/T, SHORT, INFO)
        LONG = LOG(LONG/SHORT)
        BYRHO = BYRHO + 4.0*REAL(LONG)/(E - 1.0/E)
        BYPHI = BYPHI + AIMAG(LOG(SHORT)) - AIMAG(LONG)/(E*E - 1.0)
   10 CONTINUE
      OUT(3) = RHO(1)*EXP(-2.0*BYPHI/PI)
      OUT(4) = 45.0 - 0.25*BYRHO/PI/DEGREE
      END
