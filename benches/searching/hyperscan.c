/* Usage: hyperscan PATTERN FILE. Prints the number of matches, the sum of their starts and ends,
   and the seconds that the fastest scan took. */
#include <hs/hs.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

struct tally {
    unsigned long long count, sum;
};

static int on_match(unsigned id, unsigned long long start, unsigned long long end, unsigned flags, void *context) {
    struct tally *tally = context;
    (void)id, (void)flags;
    tally->count += 1;
    tally->sum += start + end;
    return 0;
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

int main(int count, char **arguments) {
    FILE *file = count == 3 ? fopen(arguments[2], "rb") : NULL;
    if (!file || fseek(file, 0, SEEK_END)) return 1;
    size_t length = ftell(file);
    char *text = malloc(length);
    rewind(file);
    if (!text || fread(text, 1, length, file) != length) return 1;

    hs_database_t *database;
    hs_compile_error_t *error;
    hs_scratch_t *scratch = NULL;
    unsigned flags = HS_FLAG_UTF8 | HS_FLAG_UCP | HS_FLAG_SOM_LEFTMOST;
    if (hs_compile(arguments[1], flags, HS_MODE_BLOCK, NULL, &database, &error)) return 1;
    if (hs_alloc_scratch(database, &scratch)) return 1;

    struct tally tally = {0, 0};
    double best = 1e9, began = now();
    for (int runs = 0; runs < 5 || now() - began < 0.15; runs++) {
        tally.count = tally.sum = 0;
        double start = now();
        if (hs_scan(database, text, length, 0, scratch, on_match, &tally)) return 1;
        double took = now() - start;
        if (took < best) best = took;
    }
    printf("%llu %llu %.9f\n", tally.count, tally.sum, best);
    return 0;
}
