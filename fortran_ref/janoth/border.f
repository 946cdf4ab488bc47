C     The paper's inverse by bordering. Matrices are packed as in
C     common/normal.f.

      SUBROUTINE INVBOR(N, PLAIN, G, GINV)
C     Invert a matrix order by order.
C     N      in   its order; 1 to 200
C     PLAIN  in   true for the paper's way, false to refine each order
C     G      in   a packed positive definite matrix
C     GINV   out  its packed inverse
      IMPLICIT NONE
      INTEGER N
      LOGICAL PLAIN
      REAL G(*), GINV(*)
C     The greatest order.
      INTEGER MAXTRM
      PARAMETER (MAXTRM = 200)
      INTEGER I, J, M, PACKED
      REAL EDGE(MAXTRM), PIVOT, V(MAXTRM)
      EXTERNAL CLEAR, COPY, REFINE, TIMES
      PACKED(I, J) = I*(I - 1)/2 + J
      CALL CLEAR(N*(N + 1)/2, GINV)
      DO 40 M = 1, N
C       GINV inverts the first M-1 rows of G, and EDGE is the next row.
        CALL COPY(M, G(PACKED(M, 1)), EDGE)
        IF (PLAIN) THEN
          CALL TIMES(M - 1, GINV, EDGE, V)
        ELSE
          CALL REFINE(M - 1, G, GINV, EDGE, V)
        END IF
        PIVOT = EDGE(M)
        DO 10 I = 1, M - 1
          PIVOT = PIVOT - EDGE(I)*V(I)
   10   CONTINUE
        V(M) = -1.0
        DO 30 I = 1, M
          DO 20 J = 1, I
            GINV(PACKED(I, J)) = GINV(PACKED(I, J)) + V(I)*V(J)/PIVOT
   20     CONTINUE
   30   CONTINUE
   40 CONTINUE
      END

      SUBROUTINE REFINE(N, G, GINV, SIDE, X)
C     Solve G X = SIDE by an inverse, and correct X by its residual.
C     N     in   the order; 0 to 200
C     G     in   a packed symmetric matrix
C     GINV  in   its packed inverse, with rounding errors
C     SIDE  in   N right sides
C     X     out  the N unknowns
      IMPLICIT NONE
      INTEGER N
      REAL G(*), GINV(*), SIDE(*), X(*)
C     The greatest order.
      INTEGER MAXTRM
      PARAMETER (MAXTRM = 200)
      INTEGER I
      REAL CHANGE(MAXTRM), GX(MAXTRM), RESID(MAXTRM)
      EXTERNAL TIMES
      CALL TIMES(N, GINV, SIDE, X)
      CALL TIMES(N, G, X, GX)
      DO 10 I = 1, N
        RESID(I) = SIDE(I) - GX(I)
   10 CONTINUE
      CALL TIMES(N, GINV, RESID, CHANGE)
      DO 20 I = 1, N
        X(I) = X(I) + CHANGE(I)
   20 CONTINUE
      END

      SUBROUTINE TIMES(N, G, X, GX)
C     A matrix times a vector.
C     N   in   the order; >= 0
C     G   in   a packed symmetric matrix
C     X   in   N values
C     GX  out  the N values of the product
      IMPLICIT NONE
      INTEGER N
      REAL G(*), X(*), GX(*)
      INTEGER I, J, PACKED
      PACKED(I, J) = I*(I - 1)/2 + J
      DO 20 I = 1, N
        GX(I) = 0.0
        DO 10 J = 1, N
          GX(I) = GX(I) + G(PACKED(MAX(I, J), MIN(I, J)))*X(J)
   10   CONTINUE
   20 CONTINUE
      END
