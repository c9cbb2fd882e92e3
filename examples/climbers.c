/* Fifty hill climbers on a flow shop, as a program that permlab watches.
 *
 *   cc -O2 -o climbers examples/climbers.c
 *   permlab ta051 --program './climbers {instance} {seed}'
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CLIMBERS = 50, MOST = 1000 };

static int jobs, machines, times[MOST][MOST], orders[CLIMBERS][MOST];
static long long costs[CLIMBERS], evaluations;

static long long makespan(const int *order) {
    long long ends[MOST + 1];
    memset(ends, 0, sizeof ends[0] * (machines + 1));
    for (int at = 0; at < jobs; at++)
        for (int on = 1; on <= machines; on++)
            ends[on] = (ends[on] > ends[on - 1] ? ends[on] : ends[on - 1]) + times[order[at]][on - 1];
    evaluations++;
    return ends[machines];
}

static void swap_some(int *order, int swaps) {
    while (swaps-- > 0) {
        int first = rand() % jobs, second = rand() % jobs, job = order[first];
        order[first] = order[second];
        order[second] = job;
    }
}

/* The jobs and the machines, then for each job its (machine, time) pairs. */
static int read_shop(const char *path) {
    FILE *file = fopen(path, "r");
    if (!file || fscanf(file, "%d %d", &jobs, &machines) != 2 || jobs > MOST || machines > MOST) return 0;
    for (int job = 0; job < jobs; job++)
        for (int on = 0; on < machines; on++)
            if (fscanf(file, "%*d %d", &times[job][on]) != 1) return 0;
    return fclose(file) == 0;
}

/* One line for each generation, with the jobs from 1. */
static void report(void) {
    printf("{\"evaluations\": %lld, \"orders\": [", evaluations);
    for (int climber = 0; climber < CLIMBERS; climber++) {
        for (int at = 0; at < jobs; at++)
            printf("%s%d", at ? "," : climber ? ",[" : "[", orders[climber][at] + 1);
        putchar(']');
    }
    puts("]}");
    fflush(stdout);
}

int main(int count, char **words) {
    if (count != 3 || !read_shop(words[1])) {
        fputs("usage: climbers FLOW_SHOP SEED\n", stderr);
        return 2;
    }
    srand(atoi(words[2]));
    for (int climber = 0; climber < CLIMBERS; climber++) {
        for (int at = 0; at < jobs; at++) orders[climber][at] = at;
        swap_some(orders[climber], 10 * jobs);
        costs[climber] = makespan(orders[climber]);
    }
    puts("{\"knobs\": {\"swaps\": [1, 10, 1]}}");
    fflush(stdout);

    /* Before each generation comes a line with the knobs as they stand. */
    int swaps, trial[MOST];
    while (scanf(" {\"swaps\": %d}", &swaps) == 1) {
        for (int climber = 0; climber < CLIMBERS; climber++) {
            memcpy(trial, orders[climber], sizeof trial[0] * jobs);
            swap_some(trial, swaps);
            long long cost = makespan(trial);
            if (cost <= costs[climber]) {
                costs[climber] = cost;
                memcpy(orders[climber], trial, sizeof trial[0] * jobs);
            }
        }
        report();
    }
    return 0;
}
