      SUBROUTINE HALFSP(GEOM, PPM, B, W, OUT, INFO)
C     The half-space that gives one coil datum (eq. 5).
C     GEOM, PPM, B, W  in   as in COILS; the height is > 0
C     OUT   out  its resistivity (ohm m), the depth of its top and the
C                centroid depth z_p* (m); zeros unless INFO = 0
C     INFO  out  0 done; 1 none fits; 2 negative airborne data;
C                3 the datum is zero
      IMPLICIT NONE
      REAL GEOM(3), PPM(2), B(43), W(43), OUT(3)
      INTEGER INFO, J, K
      REAL BEST, D, NEAR, RATIO, START(4), THETA, TRIED, X
      COMPLEX G, Q, U, V
      LOGICAL FOUND
      EXTERNAL CLEAR, NEWTON, SUMS
      CALL CLEAR(3, OUT)
      Q = 1.0E-6*CMPLX(PPM(1), PPM(2))
      RATIO = GEOM(2)/GEOM(3)
      INFO = 1
      IF (RATIO .GE. 1.0 .AND. MIN(PPM(1), PPM(2)) .LE. 0.0) INFO = 2
      IF (ABS(Q) .LE. 0.0) INFO = 3
      IF (INFO .GT. 1) RETURN
      START(1) = RATIO
      START(2) = 0.0
      START(3) = 0.4
      START(4) = 1.0
      NEAR = 1.0E30
      DO 20 K = 1, 4
        D = START(K)
        THETA = 1.0/RATIO
        IF (RATIO .LT. 1.0) THEN
          BEST = -2.0
          DO 10 J = -10, 8
            TRIED = 10.0**(0.25*REAL(J))
            CALL SUMS(TRIED, D, B, W, G, U, V)
            X = REAL(Q/G)/ABS(Q/G)
            IF (X .GT. BEST) THETA = TRIED
            BEST = MAX(BEST, X)
   10     CONTINUE
        END IF
        CALL NEWTON(Q, B, W, THETA, D, FOUND)
        IF (FOUND .AND. ABS(D - RATIO) .LT. NEAR) THEN
          NEAR = ABS(D - RATIO)
          X = 3.14159265358979324*GEOM(3)/THETA
          OUT(1) = 4.0E-7*GEOM(1)*X*X
          OUT(2) = D*GEOM(3) - GEOM(2)
          OUT(3) = OUT(2) + 0.5*GEOM(3)/THETA
          INFO = 0
        END IF
        IF (RATIO .GE. 1.0) RETURN
   20 CONTINUE
      END

      SUBROUTINE NEWTON(Q, B, W, THETA, D, FOUND)
C     THETA, D  in/out  spacing / skin depth, and distance / spacing
C     FOUND     out     whether they then give Q
      IMPLICIT NONE
      COMPLEX Q, E, G, U, V
      REAL B(43), W(43), THETA, D, DET, SCALE, SHIFT, STEP
      LOGICAL FOUND
      INTEGER K
      EXTERNAL SUMS
      DO 10 K = 1, 40
        CALL SUMS(THETA, D, B, W, G, U, V)
        E = LOG(Q/G)
        FOUND = ABS(E) .LT. 1.0E-10
        U = U/G
        V = V/G
        DET = AIMAG(U*CONJG(V))
        IF (FOUND .OR. ABS(DET) .LE. 0.0) RETURN
        STEP = AIMAG(E*CONJG(V))/DET
        SHIFT = AIMAG(U*CONJG(E))/DET
        SCALE = MAX(1.0, 2.0*ABS(STEP), 2.0*ABS(SHIFT)/(D + 0.2))
        THETA = THETA*EXP(STEP/SCALE)
        D = MAX(D + SHIFT/SCALE, 0.0)
        IF (THETA .LE. 1E-4 .OR. THETA .GE. 1E4 .OR. D .GE. 1E3) RETURN
   10 CONTINUE
      END

      SUBROUTINE SUMS(THETA, D, B, W, G, U, V)
C     G, U, V  out  a half-space's Q, and its derivatives by ln THETA
C                   and by D
      IMPLICIT NONE
      REAL THETA, D, B(43), W(43)
      COMPLEX G, U, V, A, KAPPA, TERM
      INTEGER I
      KAPPA = CMPLX(0.0, 2.0*THETA*THETA)
      G = (0.0, 0.0)
      U = G
      V = G
      DO 10 I = 1, 43
        A = SQRT(B(I)**2 + KAPPA)
        TERM = W(I)*EXP(-2.0*B(I)*D)*KAPPA/(A + B(I))**2
        G = G + TERM
        U = U + 2.0*B(I)*TERM/A
        V = V - 2.0*B(I)*TERM
   10 CONTINUE
      END
