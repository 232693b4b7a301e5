// vpcd's driver, except that its device is gone while the file UNPLUGGED exists. pcscd then calls it unavailable.
#include <dlfcn.h>
#include <unistd.h>

#define IFD_NO_SUCH_DEVICE 617

long IFDHICCPresence(unsigned long lun) {
  if (access(UNPLUGGED, F_OK) == 0) return IFD_NO_SUCH_DEVICE;
  long (*presence)(unsigned long) = dlsym(dlopen(VPCD, RTLD_LAZY), "IFDHICCPresence");
  return presence(lun);
}
