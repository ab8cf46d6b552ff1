# The sources that sort the LMS suffixes, and what they stand on.
fast_sources(
  ONCE tuning.c runtime/arena.c runtime/team.c kernels/record_sort.c
  PER_WIDTH scan.c naming/naming.c naming/by_dictionary.c naming/dictionary.c naming/dictionary_rank.c naming/dictionary_names.c
            naming/direct_sort.c naming/refine.c naming/small_groups.c naming/induced_sort.c
            naming/kept.c naming/ties_all.c naming/ties_only.c
  WIDE naming/estimate.c naming/prefix_code.c)
