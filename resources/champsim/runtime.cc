// Makes a compiled policy a Node-API module, makes its runs repeatable, and reports where it fails.
#include <dlfcn.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>
#include <unwind.h>

#include "mailbox.h"

namespace waybench {
Mailbox* mail;
const Event* serving;

void warn(const char* text) {
  if (!mail || strstr(mail->warnings, text)) return;
  const size_t used = strlen(mail->warnings);
  if (used + strlen(text) + 2 <= sizeof mail->warnings) snprintf(mail->warnings + used, sizeof mail->warnings - used, "%s\n", text);
}
}  // namespace waybench

using waybench::mail;
using waybench::serving;

// ---- Failures. Their last words go to standard error, where src/main/own-policies/cpp/crash.ts reads them.

namespace {
const int FATAL_SIGNALS[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGABRT, SIGUSR2};
const int MOST_FRAMES = 48;
struct sigaction earlierActions[NSIG];
pthread_t policyThread;
// A policy's static constructors run before any call.
volatile bool isInPolicy = true;

_Unwind_Reason_Code printFrame(_Unwind_Context* frame, void* depth) {
  int wasInterrupted = 0;
  const uintptr_t next = _Unwind_GetIPInfo(frame, &wasInterrupted);
  const uintptr_t address = wasInterrupted ? next : next - 1;
  Dl_info own, found;
  if (dladdr(&mail, &own) && dladdr(reinterpret_cast<void*>(address), &found) && found.dli_fbase == own.dli_fbase)
    dprintf(STDERR_FILENO, "\nwaybench-frame %lx\n", static_cast<unsigned long>(address - reinterpret_cast<uintptr_t>(own.dli_fbase)));
  return ++*static_cast<int*>(depth) < MOST_FRAMES ? _URC_NO_REASON : _URC_END_OF_STACK;
}

// SIGUSR2 comes from the watchdog, to any thread.
void onSignal(int number, siginfo_t* details, void* context) {
  const bool isOwnThread = pthread_equal(pthread_self(), policyThread);
  if (number == SIGUSR2 && !isOwnThread) return void(pthread_kill(policyThread, SIGUSR2));
  const struct sigaction& earlier = earlierActions[number];
  if (isOwnThread && isInPolicy) {
    int depth = 0;
    _Unwind_Backtrace(printFrame, &depth);
  } else if (earlier.sa_flags & SA_SIGINFO) {
    return earlier.sa_sigaction(number, details, context);
  }
  signal(number, SIG_DFL);
  raise(number);
}

__attribute__((constructor(101))) void catchSignals() {
  // A stack that has overflowed has no room for the handler.
  static char spare[1 << 17];
  stack_t stack = {};
  stack.ss_sp = spare;
  stack.ss_size = sizeof spare;
  sigaltstack(&stack, nullptr);
  policyThread = pthread_self();
  struct sigaction action = {};
  action.sa_sigaction = onSignal;
  action.sa_flags = SA_SIGINFO | SA_ONSTACK;
  for (int number : FATAL_SIGNALS) sigaction(number, &action, &earlierActions[number]);
}

struct TypeDescription {
  uint16_t kind, signAndWidth;
  char name[1];
};

struct IndexCheck {
  const char* file;
  uint32_t line, column;
  const TypeDescription *array, *index;
};
}  // namespace

// The compiler calls this under -fsanitize=bounds. A table that is too small for the machine ends the run. Other slips
// pass unseen in ChampSim, such as indexing by the way of a bypass, so they only leave a warning.
extern "C" void __ubsan_handle_out_of_bounds(IndexCheck* check, uintptr_t bits) {
  const bool isInt = check->index->signAndWidth == (5 << 1 | 1);
  const long long index = isInt ? static_cast<int32_t>(bits) : static_cast<long long>(bits);
  const bool isTooSmall = serving && index != mail->ways && (index == serving->set || index == serving->way || index == serving->cpu);
  const uint32_t ALREADY_TOLD = ~0u;
  if (check->column == ALREADY_TOLD && !isTooSmall) return;
  check->column = ALREADY_TOLD;
  char text[512];
  snprintf(text, sizeof text, "%s:%u: index %lld is outside a table of type %s", check->file, check->line, index, check->array->name);
  if (!isTooSmall) {
    dprintf(STDERR_FILENO, "\nwaybench-slip %s\n", text);
    return waybench::warn(text);
  }
  dprintf(STDERR_FILENO, "\nwaybench-cause %s, too small for this machine (sets: %u, ways: %u, cores: %u)\n", text, mail->sets, mail->ways, mail->cores);
  abort();
}

// ---- What the policy gets in place of the system's functions. The names are hidden, so only this library binds to them.

#define QUOTE(text) #text
#define QUOTE_VALUE(macro) QUOTE(macro)
#define IN_PLACE_OF(name) __asm__(QUOTE_VALUE(__USER_LABEL_PREFIX__) name)

void ownSrand(unsigned seed) IN_PLACE_OF("srand");
void ownSrandom(unsigned seed) IN_PLACE_OF("srandom");
int ownRand() IN_PLACE_OF("rand");
long ownRandom() IN_PLACE_OF("random");
time_t ownTime(time_t* copy) IN_PLACE_OF("time");
clock_t ownClock() IN_PLACE_OF("clock");
void ownExit(int status) IN_PLACE_OF("exit");
void* ownMalloc(size_t bytes) IN_PLACE_OF("malloc");
void* ownNew(size_t bytes) IN_PLACE_OF("_Znwm");
void* ownNewArray(size_t bytes) IN_PLACE_OF("_Znam");

// The sequence that rand() gives on Linux, r[i] = r[i − 3] + r[i − 31], so that every system has ChampSim's numbers.
namespace {
const int LONG_LAG = 31, SHORT_LAG = 3;
uint32_t history[LONG_LAG];
int oldest = -1;
}  // namespace

void ownSrand(unsigned seed) {
  const int64_t MODULUS = 2147483647;
  history[0] = seed ? seed : 1;
  for (int i = 1; i < LONG_LAG; i++) history[i] = (16807 * int64_t(int32_t(history[i - 1])) % MODULUS + MODULUS) % MODULUS;
  oldest = SHORT_LAG;
  for (int i = 0; i < 10 * LONG_LAG; i++) ownRand();
}

int ownRand() {
  if (oldest < 0) ownSrand(1);
  const uint32_t next = history[oldest] += history[(oldest + LONG_LAG - SHORT_LAG) % LONG_LAG];
  oldest = (oldest + 1) % LONG_LAG;
  return next >> 1;
}

void ownSrandom(unsigned seed) { ownSrand(seed); }
long ownRandom() { return ownRand(); }
clock_t ownClock() { return mail ? mail->seed : 1; }

time_t ownTime(time_t* copy) {
  if (copy) *copy = ownClock();
  return ownClock();
}

void ownExit(int status) {
  dprintf(STDERR_FILENO, "\nwaybench-cause it called exit(%d)\n", status);
  abort();
}

// Memory that is read before it is written must not hold what an earlier run left there.
void* ownMalloc(size_t bytes) { return calloc(1, bytes); }
void* ownNewArray(size_t bytes) { return ownNew(bytes); }

void* ownNew(size_t bytes) {
  if (void* memory = calloc(1, bytes ? bytes : 1)) return memory;
  dprintf(STDERR_FILENO, "\nwaybench-cause it ran out of memory, asking for %zu bytes\n", bytes);
  abort();
}

// ---- The module. Node-API is a stable C interface, so its few functions are looked up by name and need no headers.

namespace {
using Handle = void*;
using Callback = Handle (*)(Handle environment, Handle call);

template <class... Arguments>
void napi(const char* name, Arguments... values) {
  reinterpret_cast<int (*)(Arguments...)>(dlsym(RTLD_DEFAULT, name))(values...);
}

template <void (&action)()>
Handle inPolicy(Handle, Handle) {
  isInPolicy = true;
  action();
  isInPolicy = false;
  return nullptr;
}

Handle start(Handle environment, Handle call) {
  size_t count = 1, bytes = 0;
  Handle buffer;
  napi("napi_get_cb_info", environment, call, &count, &buffer, Handle(), Handle());
  napi("napi_get_arraybuffer_info", environment, buffer, &mail, &bytes);
  if (bytes != sizeof *mail) abort();
  ownSrand(mail->seed);
  srand48(mail->seed);
  return inPolicy<waybench::start>(environment, call);
}

void finishIntoFile() {
  fflush(nullptr);
  const int output = dup(STDOUT_FILENO);
  dup2(mail->printFile, STDOUT_FILENO);
  waybench::finish();
  fflush(nullptr);
  dup2(output, STDOUT_FILENO);
  close(output);
}

Handle releaseSignals(Handle, Handle) {
  for (int number : FATAL_SIGNALS) sigaction(number, &earlierActions[number], nullptr);
  return nullptr;
}
}  // namespace

extern "C" __attribute__((visibility("default"))) Handle napi_register_module_v1(Handle environment, Handle exports) {
  isInPolicy = false;
  const auto add = [&](const char* name, Callback callback) {
    Handle function;
    napi("napi_create_function", environment, name, strlen(name), callback, Handle(), &function);
    napi("napi_set_named_property", environment, exports, name, function);
  };
  add("start", start);
  add("serve", inPolicy<waybench::serve>);
  add("finish", inPolicy<finishIntoFile>);
  add("release", releaseSignals);
  return exports;
}
