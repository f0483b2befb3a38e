/* Calls every function as a C program would, rightly and wrongly. Its argument is a path for a proof. */

#include <provensat.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) \
    ((condition) ? (void)0 : (fprintf(stderr, "line %d: %s\n", __LINE__, #condition), exit(1)))

static void add_binary(void *solver, int32_t first, int32_t second) {
    ipasir_add(solver, first);
    ipasir_add(solver, second);
    ipasir_add(solver, 0);
}

static void *pigeonhole(int holes) {
    void *solver = ipasir_init();
    for (int pigeon = 0; pigeon <= holes; pigeon++) {
        for (int hole = 1; hole <= holes; hole++)
            ipasir_add(solver, pigeon * holes + hole);
        ipasir_add(solver, 0);
        for (int other = 0; other < pigeon; other++)
            for (int hole = 1; hole <= holes; hole++)
                add_binary(solver, -(pigeon * holes + hole), -(other * holes + hole));
    }
    return solver;
}

static int says(void *solver, const char *words) {
    const char *error = provensat_error(solver);
    return error && strstr(error, words);
}

static void answers_follow_the_states(void) {
    void *solver = ipasir_init();
    add_binary(solver, -1, 2);
    add_binary(solver, -2, 3);
    ipasir_assume(solver, 1);
    CHECK(ipasir_solve(solver) == 10);
    CHECK(ipasir_val(solver, 3) == 3 && ipasir_val(solver, -3) == 3);
    CHECK(ipasir_val(solver, 9) == -9 && ipasir_val(solver, -9) == -9);
    ipasir_assume(solver, 4);
    ipasir_assume(solver, 1);
    ipasir_assume(solver, -3);
    CHECK(ipasir_solve(solver) == 20);
    CHECK(ipasir_failed(solver, 1) && ipasir_failed(solver, -3));
    CHECK(!ipasir_failed(solver, 4) && !ipasir_failed(solver, 3) && !ipasir_failed(solver, 77));
    CHECK(!provensat_error(solver));

    CHECK(ipasir_val(solver, 1) == 0 && says(solver, "returned 10"));
    CHECK(ipasir_solve(solver) == 10);
    CHECK(ipasir_failed(solver, 1) == 0 && says(solver, "returned 20"));
    ipasir_add(solver, 1);
    CHECK(ipasir_val(solver, 1) == 0 && says(solver, "ipasir_val"));
    CHECK(ipasir_solve(solver) == 0 && says(solver, "still open"));
    ipasir_add(solver, 0);
    CHECK(ipasir_solve(solver) == 10 && ipasir_val(solver, 1) == 1);
    ipasir_release(solver);
}

static void a_lost_literal_gives_no_answer(void) {
    int32_t bad[] = {INT32_MIN, INT32_MAX, 100000001};
    for (int i = 0; i < 3; i++) {
        void *solver = ipasir_init();
        add_binary(solver, 1, bad[i]);
        CHECK(says(solver, "is no literal"));
        ipasir_assume(solver, -1);
        CHECK(ipasir_solve(solver) == 0 && says(solver, "could be wrong"));
        ipasir_release(solver);
    }
    ipasir_add(NULL, 1);
    CHECK(ipasir_solve(NULL) == 0);
    ipasir_release(NULL);
}

static int after_some_calls(void *left) { return --*(int *)left < 0; }

static int misuses_the_solver(void *solver) {
    CHECK(ipasir_solve(solver) == 0 && says(solver, "in another call"));
    ipasir_release(solver);
    return 1;
}

static void count_clause(void *count, int32_t *clause) {
    int length = 0;
    while (clause[length])
        length++;
    CHECK(0 < length && length <= 6);
    ++*(int *)count;
}

static void callbacks_and_limits_end_a_search(void) {
    void *solver = pigeonhole(6);
    int left = 3, learned = 0;
    ipasir_set_terminate(solver, &left, after_some_calls);
    CHECK(ipasir_solve(solver) == 0 && left == -1);
    ipasir_set_terminate(solver, solver, misuses_the_solver);
    CHECK(ipasir_solve(solver) == 0);
    ipasir_set_terminate(solver, NULL, NULL);

    int64_t before = provensat_statistic(solver, "conflicts");
    CHECK(provensat_limit(solver, 20, -1, -1) && ipasir_solve(solver) == 0);
    CHECK(provensat_statistic(solver, "conflicts") >= before + 20);
    CHECK(provensat_limit(solver, -1, -1, 0) && ipasir_solve(solver) == 0);
    provensat_interrupt(solver);
    CHECK(ipasir_solve(solver) == 0);
    provensat_clear_interrupt(solver);

    ipasir_set_learn(solver, &learned, 6, count_clause);
    CHECK(ipasir_solve(solver) == 20 && learned > 0);
    ipasir_release(solver);
}

static void extras_work(const char *proof) {
    void *solver = ipasir_init();
    CHECK(provensat_open_proof(solver, proof));
    CHECK(provensat_set_option(solver, "seed", 7));
    CHECK(!provensat_set_option(solver, "sead", 7) && says(solver, "no option"));
    CHECK(!provensat_set_option(solver, NULL, 7) && provensat_statistic(solver, "nothing") == -1);
    add_binary(solver, -1, 2);
    add_binary(solver, 3, 3);
    CHECK(!provensat_open_proof(solver, proof));
    CHECK(provensat_reserve(solver, 5) && provensat_variables(solver) == 5);
    CHECK(provensat_fixed(solver, -3) == 3 && provensat_fixed(solver, 1) == 0);

    int has_conflict = 1;
    ipasir_assume(solver, 1);
    const int32_t *implied = provensat_propagate(solver, &has_conflict);
    CHECK(!has_conflict && implied[0] == 1 && implied[1] == 2 && implied[2] == 0);
    CHECK(provensat_set_phase(solver, -4) && provensat_set_phase(solver, 5));
    CHECK(ipasir_solve(solver) == 10 && ipasir_val(solver, 4) == -4 && ipasir_val(solver, 5) == 5);
    CHECK(provensat_clear_phase(solver, 4));

    void *copy = provensat_clone(solver);
    add_binary(solver, -3, -3);
    CHECK(ipasir_solve(solver) == 20 && provensat_close_proof(solver));
    ipasir_release(solver);
    CHECK(ipasir_solve(copy) == 10);
    ipasir_release(copy);
}

int main(int count, char **arguments) {
    CHECK(count == 2);
    answers_follow_the_states();
    a_lost_literal_gives_no_answer();
    callbacks_and_limits_end_a_search();
    extras_work(arguments[1]);
    puts(ipasir_signature());
    return 0;
}
