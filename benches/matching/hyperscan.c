/* `accepts` by Hyperscan, for PATTERN with FLAGS. */
#include <hs/hs.h>
#include <stdlib.h>

static hs_database_t *database;
static hs_scratch_t *scratch;

static void prepare(void) {
    hs_compile_error_t *error;
    unsigned flags = FLAGS | HS_FLAG_SINGLEMATCH | HS_FLAG_ALLOWEMPTY;
    if (hs_compile(PATTERN, flags, HS_MODE_BLOCK, NULL, &database, &error)) exit(1);
    if (hs_alloc_scratch(database, &scratch)) exit(1);
}

static int stop(unsigned id, unsigned long long from, unsigned long long to, unsigned flags, void *context) {
    return 1;
}

static int accepts(const unsigned char *input, size_t length) {
    return hs_scan(database, (const char *)input, length, 0, scratch, stop, NULL) == HS_SCAN_TERMINATED;
}
