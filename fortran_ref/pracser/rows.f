      SUBROUTINE ROWS(L, N, NODE, M, AT, T, Y, P, A)
C     The Jacobian (eq. 16) and the residuals, ln(measured / computed).
C     L     in   number of layers; 2 to 10
C     N     in   number of nodes; 1 to 30
C     NODE  in   their N positions, m; all different
C     M     in   number of data; >= 1
C     AT    in   their M positions, m
C     T     in   their M periods, s; > 0
C     Y     in   their M values of Z / SQRT(i omega mu0), SQRT(ohm m)
C     P     in   NP = L + (L-1) N parameters: ln rho, then ln thickness
C                layer by layer at the nodes
C     A     out  2M by NP+1: M rows for rho_a, then M for the phase; a
C                column for each of P, then one for the residuals
      IMPLICIT NONE
      INTEGER L, N, M
      REAL NODE(*), AT(*), T(*), P(*), A(2*M, *)
      COMPLEX Y(*)
C     The most layers and nodes.
      INTEGER MAXLAY, MAXNOD
      PARAMETER (MAXLAY = 10, MAXNOD = 30)
C     pi / 4: the phase of Z less the argument of Y.
      REAL QUART
      PARAMETER (QUART = 0.785398163397448310)
      INTEGER I, INFO, K, LAYER, PARAM, RESID
      REAL GIVEN, H(MAXLAY), PHASE, RHO(MAXLAY), WEIGHT(MAXNOD)
      COMPLEX BYH(MAXLAY - 1), BYNODE, BYRHO(MAXLAY), MODEL
      EXTERNAL LAGRAN, RESPJ, THICKS
      RESID = L + (L - 1)*N + 1
      DO 10 LAYER = 1, L
        RHO(LAYER) = EXP(P(LAYER))
   10 CONTINUE
      DO 50 I = 1, M
        CALL LAGRAN(N, NODE, AT(I), WEIGHT)
        CALL THICKS(L, N, P(L + 1), WEIGHT, H)
        CALL RESPJ(L, RHO, H, 1.0/T(I), MODEL, BYRHO, BYH, INFO)
        PHASE = QUART + ATAN2(AIMAG(MODEL), REAL(MODEL))
        DO 20 LAYER = 1, L
          A(I, LAYER) = 2.0*REAL(BYRHO(LAYER))
          A(M + I, LAYER) = AIMAG(BYRHO(LAYER))/PHASE
   20   CONTINUE
        DO 40 LAYER = 1, L - 1
          DO 30 K = 1, N
            PARAM = L + (LAYER - 1)*N + K
            BYNODE = BYH(LAYER)*WEIGHT(K)
            A(I, PARAM) = 2.0*REAL(BYNODE)
            A(M + I, PARAM) = AIMAG(BYNODE)/PHASE
   30     CONTINUE
   40   CONTINUE
        GIVEN = QUART + ATAN2(AIMAG(Y(I)), REAL(Y(I)))
        A(I, RESID) = 2.0*LOG(ABS(Y(I))/ABS(MODEL))
        A(M + I, RESID) = LOG(GIVEN/PHASE)
   50 CONTINUE
      END

      SUBROUTINE THICKS(L, N, LNNODE, WEIGHT, H)
C     The thicknesses beneath one position.
C     L       in   number of layers; >= 2
C     N       in   number of nodes; >= 1
C     LNNODE  in   N by L-1: ln thickness at each node of each layer
C     WEIGHT  in   the N weights of the nodes at that position
C     H       out  L-1 thicknesses, m
      IMPLICIT NONE
      INTEGER L, N
      REAL LNNODE(N, *), WEIGHT(*), H(*)
C     The limit of ln thickness, against overflow where the polynomial
C     runs wild.
      REAL MOST
      PARAMETER (MOST = 20.0)
      INTEGER K, LAYER
      REAL LNH
      DO 20 LAYER = 1, L - 1
        LNH = 0.0
        DO 10 K = 1, N
          LNH = LNH + WEIGHT(K)*LNNODE(K, LAYER)
   10   CONTINUE
        H(LAYER) = EXP(MAX(-MOST, MIN(MOST, LNH)))
   20 CONTINUE
      END
