#include "ibb/kernel.h"

const TrmKernel *trm_kernel_find(TrmKernelChoice choice) {
#ifdef __x86_64__
  if ((choice == TRM_KERNEL_BEST || choice == TRM_KERNEL_AVX512) && __builtin_cpu_supports("avx512dq"))
    return &trm_kernel_avx512;
  if ((choice == TRM_KERNEL_BEST || choice == TRM_KERNEL_AVX2) && __builtin_cpu_supports("avx2"))
    return &trm_kernel_avx2;
#endif
  return choice <= TRM_KERNEL_PORTABLE ? &trm_kernel_portable : NULL;
}
