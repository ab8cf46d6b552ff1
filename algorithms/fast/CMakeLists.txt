saca_sources(
  ONCE entry.c runtime/arena.c runtime/team.c kernels/select.c kernels/record_sort.c
  PER_INDEX reduction.c
  PER_WIDTH level.c scan.c induce/buckets.c induce/plain.c
            naming/by_dictionary.c naming/dictionary.c naming/dictionary_rank.c
            naming/direct_sort.c naming/refine.c naming/small_groups.c naming/induced_sort.c
            naming/ties.c naming/ties_all.c naming/ties_only.c)

foreach(width u8_i32 u8_i64)
  target_sources(saca_${width} PRIVATE induce/bytes.c)
endforeach()
foreach(width u16_i32 u16_i64 u32_i32 u32_i64 u64_i64)
  target_sources(saca_${width} PRIVATE induce/wide.c induce/wide_shared.c naming/estimate.c)
endforeach()

# For 32-bit indices only.
target_sources(saca_u8_i32 PRIVATE kernels/portable.c kernels/avx2.c kernels/avx512.c)
