/* What provensat has beyond IPASIR. Each function takes a solver from ipasir_init, in any state, and
 * leaves that state unless it says otherwise. Those that change something return 1, or 0 after an error. */

#ifndef PROVENSAT_H
#define PROVENSAT_H

#include "ipasir.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The message of the last call that failed, or NULL. It is valid until another fails. */
const char *provensat_error(void *solver);

/* A solver with the same clauses, state and all that was learned, but no callback, limit or proof.
 * NULL after an error. */
void *provensat_clone(void *solver);

/* Sets one of the options that `solver --list-options` describes. */
int provensat_set_option(void *solver, const char *name, uint64_t value);

/* Limits the next ipasir_solve. A negative number is no limit. */
int provensat_limit(void *solver, int64_t conflicts, int64_t decisions, double seconds);

/* Stops the running ipasir_solve, and every later one until it is cleared. Both may be called at any time,
 * from any thread or a signal handler. */
void provensat_interrupt(void *solver);
void provensat_clear_interrupt(void *solver);

/* Raises the count of variables, which is otherwise the largest that was named. */
int provensat_reserve(void *solver, int32_t variables);
int32_t provensat_variables(void *solver);

/* Whenever the search decides the literal's variable, it makes the literal true; or again as it likes. */
int provensat_set_phase(void *solver, int32_t lit);
int provensat_clear_phase(void *solver, int32_t lit);

/* lit if it is known to be true in every model, -lit if false, else 0. */
int32_t provensat_fixed(void *solver, int32_t lit);

/* Propagates the assumptions in place of solving, and leads to INPUT. Returns the literals that they make true,
 * without the fixed ones, and a 0; that list is valid until the next such call. NULL after an error.
 * Unless has_conflict is NULL, it is set to whether the assumptions were found to have no model. */
const int32_t *provensat_propagate(void *solver, int *has_conflict);

/* A total of all calls, such as "conflicts", by the name that `solver --stats` prints. -1 after an error. */
int64_t provensat_statistic(void *solver, const char *name);

/* Before the first clause: certifies each answer in LIDRUP. If the name ends in .drat or .lrat, writes that
 * format, for a refutation of the clauses themselves. Replaces only an empty file or an earlier proof.
 * If a write fails, ipasir_solve returns 0. ipasir_release closes the proof too. */
int provensat_open_proof(void *solver, const char *path);
int provensat_close_proof(void *solver);

#ifdef __cplusplus
}
#endif

#endif
