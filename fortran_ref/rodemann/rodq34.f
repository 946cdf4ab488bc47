      SUBROUTINE RODQ34(F1, F2, Y, Q, RHO1, RHO2, H, DEPART, INFO)
C     Two layers from three data with Q = 3 or 4, as programmed.
C     Q     in   3 or 4: the third frequency is F1 (1 + Q f)**2, where
C                F2 = F1 (1 + f)**2
C     INFO  out  as in RODQ2, and -4 if Q is invalid
C     The other arguments are those of RODQ2.
      IMPLICIT NONE
      REAL F1, F2, RHO1, RHO2, H, DEPART
      COMPLEX Y(3)
      INTEGER Q, INFO
      REAL TWOPI
      PARAMETER (TWOPI = 6.28318530717958648)
      INTEGER K
      REAL ANGLE, BEST, F, R, T
      COMPLEX D21, D31, E, G, GQ, S(3), U, V
      EXTERNAL RODSUM
      INFO = 0
      IF (Q .NE. 3 .AND. Q .NE. 4) INFO = -4
      IF (F1 .LE. 0.0 .OR. F2 .LE. F1) INFO = -2
      IF (INFO .NE. 0) RETURN
      F = SQRT(F2/F1) - 1.0
      D21 = (Y(2) - Y(1))/(Y(2) + Y(1))
      D31 = (Y(3) - Y(1))/(Y(3) + Y(1))
      RHO1 = ABS(Y(1))**2
      INFO = 1
      IF (MAX(ABS(D21), ABS(D31)) .LT. 1.0E-6) RETURN
      INFO = 2
      IF (ABS(D31) .GE. 1.0E3*ABS(D21)) RETURN
      U = D31/D21
      IF (ABS(U - 1.0) .LE. 1.0E-9) RETURN
      CALL RODSUM(Q, U*(D21*D31 - 1.0)/(U - 1.0), -U, S)
C     Eq. 18: keep the root whose V is nearest to positive real.
      BEST = TWOPI
      T = 0.0
      DO 10 K = 1, Q - 1
        V = LOG(0.5*(S(K) + SQRT(S(K) - 2.0)*SQRT(S(K) + 2.0)))
        V = V + CMPLX(0.0, TWOPI*ANINT((REAL(V) - AIMAG(V))/TWOPI))
        V = V*(0.5, -0.5)
        IF (ABS(V) .LE. 0.0) GO TO 10
        ANGLE = ABS(ATAN2(AIMAG(V), REAL(V)))
        IF (ANGLE .LT. BEST) THEN
          BEST = ANGLE
          T = ABS(V)
          DEPART = AIMAG(V)/T
        END IF
   10 CONTINUE
      IF (T .LE. 0.0 .OR. T .GT. 20.0*F) RETURN
C     Eq. 4 with F_1 = E, F_2 = E G and F_3 = E G GQ; eqs. 20 and 19.
      G = EXP(CMPLX(-T, -T))
      E = EXP(CMPLX(-T/F, -T/F))
      GQ = G*G
      IF (Q .EQ. 4) GQ = GQ*G
      V = (GQ - 1.0)*D31/(E*(GQ*(G - 1.0)*U - (G*GQ - 1.0)))
      R = SIGN(ABS(V), REAL(V))
      RHO1 = RHO1*ABS((1.0 - R*E)/(1.0 + R*E))**2
      RHO2 = RHO1*((1.0 + R)/(1.0 - R))**2
      H = T/F*SQRT(RHO1/(4.0E-7*TWOPI*TWOPI*F1))
      INFO = 0
      END
