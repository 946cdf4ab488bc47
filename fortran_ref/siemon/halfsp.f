C     The half-space that gives one coil datum (eq. 5). The unknowns are
C     THETA, the coils' spacing over its skin depth, and DIST, their
C     distance from its top over the spacing.

      SUBROUTINE HALFSP(FREQ, HEIGHT, SPACE, INPHAS, QUAD,
     &                  NFILT, NODE, WEIGHT, RHO, TOP, ZP, INFO)
C     Below a height of one spacing two half-spaces may fit; the one
C     whose top is nearest to the ground is kept.
C     FREQ    in   frequency, Hz; > 0
C     HEIGHT  in   of the coils above the ground, m; > 0
C     SPACE   in   distance between them, m; > 0
C     INPHAS  in   in-phase part of the secondary field, ppm
C     QUAD    in   its quadrature part, ppm
C     NFILT   in   length of the filter
C     NODE    in   its NFILT nodes, from FILTER
C     WEIGHT  in   its NFILT weights, from FILTER
C     RHO     out  the half-space's resistivity, ohm m
C     TOP     out  depth of its top, m; it may be negative
C     ZP      out  the centroid depth z_p*, m
C     INFO    out  0 done; 1 none fits; 2 negative airborne data;
C                  3 the datum is zero. With 1 to 3 the results are 0
      IMPLICIT NONE
      INTEGER NFILT, INFO
      REAL FREQ, HEIGHT, SPACE, INPHAS, QUAD, NODE(*), WEIGHT(*)
      REAL RHO, TOP, ZP
      INTEGER NOFIT, NEGATV, NODATA
      PARAMETER (NOFIT = 1, NEGATV = 2, NODATA = 3)
C     MU0PI is mu0 / pi, and FAR is beyond every distance.
      REAL FAR, MU0PI, PI, PPM
      PARAMETER (PI = 3.14159265358979324, MU0PI = 4.0E-7)
      PARAMETER (PPM = 1.0E-6, FAR = 1.0E30)
C     The number of starts on the ground. In the air one is enough.
      INTEGER MAXSTA
      PARAMETER (MAXSTA = 4)
      INTEGER K, STARTS
      REAL DIST, GROUND, NEAR, PISKIN, START(MAXSTA), THETA
      COMPLEX FIELD
      LOGICAL FLYING, FOUND
      EXTERNAL GUESS, NEWTON
      RHO = 0.0
      TOP = 0.0
      ZP = 0.0
      FIELD = PPM*CMPLX(INPHAS, QUAD)
      GROUND = HEIGHT/SPACE
      FLYING = GROUND .GE. 1.0
      IF (ABS(FIELD) .LE. 0.0) THEN
        INFO = NODATA
        RETURN
      ELSE IF (FLYING .AND. MIN(INPHAS, QUAD) .LE. 0.0) THEN
        INFO = NEGATV
        RETURN
      END IF
C     The values of DIST to start from; the first is the ground's own.
      START(1) = GROUND
      START(2) = 0.0
      START(3) = 0.4
      START(4) = 1.0
      IF (FLYING) THEN
        STARTS = 1
      ELSE
        STARTS = MAXSTA
      END IF
      INFO = NOFIT
      NEAR = FAR
      DO 10 K = 1, STARTS
        DIST = START(K)
        THETA = 1.0/GROUND
        IF (.NOT. FLYING) THEN
          CALL GUESS(FIELD, NFILT, NODE, WEIGHT, DIST, THETA)
        END IF
        CALL NEWTON(FIELD, NFILT, NODE, WEIGHT, THETA, DIST, FOUND)
        IF (FOUND .AND. ABS(DIST - GROUND) .LT. NEAR) THEN
          NEAR = ABS(DIST - GROUND)
C         PISKIN is pi skin depths; ZP lies half a skin depth down.
          PISKIN = PI*SPACE/THETA
          RHO = MU0PI*FREQ*PISKIN*PISKIN
          TOP = DIST*SPACE - HEIGHT
          ZP = TOP + 0.5*SPACE/THETA
          INFO = 0
        END IF
   10 CONTINUE
      END

      SUBROUTINE GUESS(FIELD, NFILT, NODE, WEIGHT, DIST, THETA)
C     Of a grid of THETA, the one that best matches a datum's phase.
C     FIELD   in      the secondary field over the primary; not 0
C     NFILT   in      length of the filter
C     NODE    in      its NFILT nodes, from FILTER
C     WEIGHT  in      its NFILT weights, from FILTER
C     DIST    in      distance / spacing; >= 0
C     THETA   in/out  spacing / skin depth: replaced by the best
      IMPLICIT NONE
      COMPLEX FIELD
      INTEGER NFILT
      REAL NODE(*), WEIGHT(*), DIST, THETA
C     The grid runs from 10**(-2.5) to 100, in steps of APART decades.
      INTEGER FIRST, LAST
      REAL APART
      PARAMETER (FIRST = -10, LAST = 8, APART = 0.25)
C     Less than any cosine.
      REAL WORST
      PARAMETER (WORST = -2.0)
      INTEGER J
      REAL BEST, COSINE, TRIED
      COMPLEX BYDIST, BYTHET, MODEL
      EXTERNAL SUMS
      BEST = WORST
      DO 10 J = FIRST, LAST
        TRIED = 10.0**(APART*REAL(J))
        CALL SUMS(TRIED, DIST, NFILT, NODE, WEIGHT,
     &            MODEL, BYTHET, BYDIST)
        COSINE = REAL(FIELD/MODEL)/ABS(FIELD/MODEL)
        IF (COSINE .GT. BEST) THEN
          BEST = COSINE
          THETA = TRIED
        END IF
   10 CONTINUE
      END

      SUBROUTINE NEWTON(FIELD, NFILT, NODE, WEIGHT, THETA, DIST, FOUND)
C     Newton's method on the field's logarithm, in ln THETA and DIST.
C     FIELD   in      the secondary field over the primary; not 0
C     NFILT   in      length of the filter
C     NODE    in      its NFILT nodes, from FILTER
C     WEIGHT  in      its NFILT weights, from FILTER
C     THETA   in/out  spacing / skin depth; > 0
C     DIST    in/out  distance / spacing; >= 0
C     FOUND   out     whether they then give FIELD
      IMPLICIT NONE
      COMPLEX FIELD
      INTEGER NFILT
      REAL NODE(*), WEIGHT(*), THETA, DIST
      LOGICAL FOUND
C     The most steps, and the relative misfit that ends them.
C     COARSE takes the place of FINE in an arithmetic too short for it.
      INTEGER STEPS
      REAL COARSE, FINE
      PARAMETER (STEPS = 40, FINE = 1.0E-10, COARSE = 1.0E-4)
C     A step changes ln THETA by 1/2 at most, and DIST by half of
C     DIST + SLACK, so that it can leave 0.
      REAL SLACK
      PARAMETER (SLACK = 0.2)
C     Beyond these limits the iteration has run away.
      REAL THEMIN, THEMAX, DISMAX
      PARAMETER (THEMIN = 1.0E-4, THEMAX = 1.0E4, DISMAX = 1.0E3)
      INTEGER K
      REAL DDIST, DET, DTHETA, SHRINK, TOL
      COMPLEX BYDIST, BYTHET, MISFIT, MODEL
      EXTERNAL SUMS
      TOL = FINE
      IF (1.0 + TOL .LE. 1.0) TOL = COARSE
      DO 10 K = 1, STEPS
        CALL SUMS(THETA, DIST, NFILT, NODE, WEIGHT,
     &            MODEL, BYTHET, BYDIST)
        MISFIT = LOG(FIELD/MODEL)
        FOUND = ABS(MISFIT) .LT. TOL
C       Cramer's rule for two real unknowns, on the derivatives of
C       ln MODEL.
        BYTHET = BYTHET/MODEL
        BYDIST = BYDIST/MODEL
        DET = AIMAG(BYTHET*CONJG(BYDIST))
        IF (FOUND .OR. ABS(DET) .LE. 0.0) RETURN
        DTHETA = AIMAG(MISFIT*CONJG(BYDIST))/DET
        DDIST = AIMAG(BYTHET*CONJG(MISFIT))/DET
        SHRINK = MAX(1.0, 2.0*ABS(DTHETA),
     &               2.0*ABS(DDIST)/(DIST + SLACK))
        THETA = THETA*EXP(DTHETA/SHRINK)
        DIST = MAX(DIST + DDIST/SHRINK, 0.0)
        IF (THETA .LE. THEMIN .OR. THETA .GE. THEMAX) RETURN
        IF (DIST .GE. DISMAX) RETURN
   10 CONTINUE
      END

      SUBROUTINE SUMS(THETA, DIST, NFILT, NODE, WEIGHT,
     &                MODEL, BYTHET, BYDIST)
C     The field of a half-space, with its derivatives.
C     THETA   in   spacing / skin depth; > 0
C     DIST    in   distance / spacing; >= 0
C     NFILT   in   length of the filter
C     NODE    in   its NFILT nodes, from FILTER
C     WEIGHT  in   its NFILT weights, from FILTER
C     MODEL   out  the secondary field over the primary
C     BYTHET  out  its derivative by ln THETA
C     BYDIST  out  its derivative by DIST
      IMPLICIT NONE
      INTEGER NFILT
      REAL THETA, DIST, NODE(*), WEIGHT(*)
      COMPLEX MODEL, BYTHET, BYDIST
      INTEGER I
      COMPLEX INDUCT, TERM, VERTIC
C     With the spacing as the unit of length, INDUCT is i omega mu0/rho,
C     a NODE is a horizontal wavenumber, and VERTIC the vertical one.
      INDUCT = CMPLX(0.0, 2.0*THETA*THETA)
      MODEL = (0.0, 0.0)
      BYTHET = (0.0, 0.0)
      BYDIST = (0.0, 0.0)
      DO 10 I = 1, NFILT
        VERTIC = SQRT(NODE(I)**2 + INDUCT)
        TERM = WEIGHT(I)*EXP(-2.0*NODE(I)*DIST)*INDUCT
     &         /(VERTIC + NODE(I))**2
        MODEL = MODEL + TERM
        BYTHET = BYTHET + 2.0*NODE(I)*TERM/VERTIC
        BYDIST = BYDIST - 2.0*NODE(I)*TERM
   10 CONTINUE
      END
