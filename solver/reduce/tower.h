/* Exact real numbers, and functions of parameters, as polynomials in *generators*.
 *
 * Each generator has a narrow enclosure, its *witness*. An algebraic one is the simple root there of a polynomial in
 * itself and in earlier generators. Whether a polynomial is zero is then decided by Euclid's algorithm against those,
 * and the witness tells on which factor the root lies (dynamic evaluation, after Della Dora, Dicrescenzo and Duval).
 *
 * With parameters, "zero" means zero for all values near the witness. Everything is analytic there, so it stays zero
 * along any path on which it stays analytic. */
#pragma once
#include "interval/interval.h"
#include "reduce/ring.h"

#include <arb.h>

/* In bits. Witnesses only tell apart what is not equal, so this need not reach any separation bound. */
#define TRM_WITNESS_PRECISION 256

typedef enum {
  TRM_GENERATOR_UNUSED,
  TRM_GENERATOR_PARAMETER, /* varies freely about its witness */
  TRM_GENERATOR_OPAQUE,    /* a number of which only the witness is known */
  TRM_GENERATOR_ALGEBRAIC,
  TRM_GENERATOR_UNKNOWN, /* being solved for; its witness is where it is sought */
} TrmGeneratorKind;

typedef struct {
  TrmGeneratorKind kind;
  arb_t witness;
  TrmPoly definition; /* its leading coefficient is not zero at the witness */
  bool is_monic;
  int node; /* the owner's name for it, or TRM_NONE */
} TrmGenerator;

typedef struct {
  TrmRing ring;
  TrmGenerator *generators;
  TrmInts algebraic; /* in the order in which they were defined */
  TrmVariableSet unknowns, opaque;
} TrmTower;

typedef enum { TRM_IS_NOT_ZERO, TRM_IS_ZERO, TRM_MAY_BE_ZERO } TrmZeroTest;
typedef enum { TRM_NEGATIVE = -1, TRM_NO_SIGN, TRM_POSITIVE, TRM_SIGN_UNKNOWN } TrmSign;

void trm_tower_init(TrmTower *tower, int most_generators, const TrmControl *control);
void trm_tower_clear(TrmTower *tower);
void trm_tower_reset(TrmTower *tower);

/* A new generator that is not algebraic. When there is no room for it, the ring gives up. */
int trm_tower_add(TrmTower *tower, TrmGeneratorKind kind, const arb_t witness, int node);
/* Makes an unknown the latest algebraic generator. */
void trm_tower_define(TrmTower *tower, int unknown, TrmPoly definition, const arb_t witness);
/* Makes an algebraic generator an unknown again, sought in @where; or frees any generator, for NULL. */
void trm_tower_undefine(TrmTower *tower, int generator, const arb_t where);
int trm_tower_count_unused(const TrmTower *tower);

/* The same number, with lower powers of the generators. */
TrmPoly trm_tower_reduce(TrmTower *tower, TrmPoly a);
void trm_tower_enclose(TrmTower *tower, TrmPoly a, arb_t value);
/* What the witnesses alone prove: never TRM_NO_SIGN. This one may be asked of a polynomial with unknowns. */
TrmSign trm_tower_plain_sign(TrmTower *tower, TrmPoly a);
TrmZeroTest trm_tower_test(TrmTower *tower, TrmPoly a);
/* TRM_NO_SIGN is a proved zero. */
TrmSign trm_tower_sign(TrmTower *tower, TrmPoly a);
/* Without the leading terms in @variable that are zero. NULL when that cannot be told. */
TrmPoly trm_tower_strip(TrmTower *tower, TrmPoly a, int variable);
/* In @variable, up to a factor that is not zero; @a must be stripped. NULL when it cannot be told. */
TrmPoly trm_tower_gcd(TrmTower *tower, TrmPoly a, TrmPoly b, int variable);

void trm_ball_set_interval(arb_t ball, TrmInterval interval);
TrmInterval trm_ball_get_interval(const arb_t ball);

/* A ball that clears itself: g_auto(TrmBall) x = trm_ball(); */
typedef struct {
  arb_t at;
} TrmBall;

static inline TrmBall trm_ball(void) {
  TrmBall ball;
  arb_init(ball.at);
  return ball;
}
static inline void trm_ball_clear(TrmBall *ball) {
  arb_clear(ball->at);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrmBall, trm_ball_clear)
