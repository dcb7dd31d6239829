// The least that a Cortex-M4 needs to reach main. Newlib's own start-up code does the rest.
#include <stdint.h>
#include <stdlib.h>

#define TOP_OF_RAM 0x20400000
#define COPROCESSOR_ACCESS (*(volatile uint32_t *)0xE000ED88)

void _start(void);

static void reset(void) {
  // The floating-point unit is off after a reset.
  COPROCESSOR_ACCESS |= 0xFu << 20;
  __asm__ volatile("dsb\n isb");
  _start();
}

static void fault(void) { _Exit(2); }

// The processor reads these from address 0: the stack pointer, then what to run at a reset, an NMI and a hard fault.
__attribute__((section(".vectors"), used)) static void (*const vectors[])(void) = {
  (void (*)(void))TOP_OF_RAM, reset, fault, fault,
};
