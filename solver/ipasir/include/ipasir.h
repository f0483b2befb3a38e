/* IPASIR, the common interface of incremental SAT solvers (Balyo, Biere, Iser and Sinz), as provensat has it.
 *
 * A literal is a variable from 1 to 100,000,000, or its negative. A solver is in one of the states
 * INPUT, SAT and UNSAT, and serves one thread at a time.
 *
 * A call that breaks a rule prints a message on standard error and returns 0. If that call was ipasir_add
 * or ipasir_assume, ipasir_solve returns 0 from then on, as it might answer another question than yours. */

#ifndef PROVENSAT_IPASIR_H
#define PROVENSAT_IPASIR_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The library's name and version. */
const char *ipasir_signature(void);

/* Makes a solver, in the state INPUT. */
void *ipasir_init(void);

/* Frees the solver, which must not be used again. NULL does nothing. */
void ipasir_release(void *solver);

/* Adds a literal to the open clause, or with 0 ends that clause. Leads to INPUT. */
void ipasir_add(void *solver, int32_t lit_or_zero);

/* Assumes the literal for the next ipasir_solve alone. Leads to INPUT. */
void ipasir_assume(void *solver, int32_t lit);

/* Returns 10 and leads to SAT, 20 and to UNSAT, or, if it was stopped, 0 and to INPUT. No clause may be open. */
int ipasir_solve(void *solver);

/* In SAT: lit if it is true in the model, else -lit. A variable that was never named is false. */
int32_t ipasir_val(void *solver, int32_t lit);

/* In UNSAT: 1 if lit is one of the assumptions that together cannot hold, else 0. */
int ipasir_failed(void *solver, int32_t lit);

/* The search calls terminate(data) often, and stops once that is not 0. NULL removes the callback. */
void ipasir_set_terminate(void *solver, void *data, int (*terminate)(void *data));

/* The search calls learn with each clause that it learns of at most max_length literals. The clause ends in 0,
 * and is valid until learn returns. NULL removes the callback.
 *
 * Both callbacks run on the thread that solves. They must return, and must not call this solver. */
void ipasir_set_learn(void *solver, void *data, int max_length, void (*learn)(void *data, int32_t *clause));

#ifdef __cplusplus
}
#endif

#endif
