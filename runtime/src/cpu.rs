//! Finding out at run time, without `std`, which instructions the CPU has.

/// Proof that AVX2, BMI1 and BMI2 instructions may run.
#[derive(Clone, Copy, Debug)]
pub struct Avx2(());

impl Avx2 {
    /// Asks the CPU once, and remembers.
    #[inline]
    pub fn detect() -> Option<Self> {
        has_avx2().then_some(Self(()))
    }
}

// Targets without SSE2, such as kernels, do not save vector registers. SGX forbids `cpuid`.
cfg_select! {
    all(target_arch = "x86_64", target_feature = "sse2", not(target_env = "sgx"), not(miri)) => {
        use core::arch::x86_64::{__cpuid, __cpuid_count, _xgetbv};
        use core::sync::atomic::{AtomicU8, Ordering};

        const UNKNOWN: u8 = 0;
        const ABSENT: u8 = 1;
        const PRESENT: u8 = 2;
        static ANSWER: AtomicU8 = AtomicU8::new(UNKNOWN);

        #[inline]
        fn has_avx2() -> bool {
            match ANSWER.load(Ordering::Relaxed) {
                PRESENT => true,
                UNKNOWN => ask(),
                _ => false,
            }
        }

        #[cold]
        fn ask() -> bool {
            const OSXSAVE_AND_AVX: u32 = 1 << 27 | 1 << 28;
            const BMI1_AVX2_BMI2: u32 = 1 << 3 | 1 << 5 | 1 << 8;
            const SAVES_XMM_AND_YMM: u64 = 0b110;
            let present = __cpuid(0).eax >= 7
                && __cpuid(1).ecx & OSXSAVE_AND_AVX == OSXSAVE_AND_AVX
                // SAFETY: OSXSAVE, checked just above, says that `xgetbv` is enabled.
                && unsafe { _xgetbv(0) } & SAVES_XMM_AND_YMM == SAVES_XMM_AND_YMM
                && __cpuid_count(7, 0).ebx & BMI1_AVX2_BMI2 == BMI1_AVX2_BMI2;
            ANSWER.store(if present { PRESENT } else { ABSENT }, Ordering::Relaxed);
            present
        }
    }
    _ => {
        fn has_avx2() -> bool {
            false
        }
    }
}
