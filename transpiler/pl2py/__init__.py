"""A Prolog-to-Python transpiler."""

__all__ = [
    "BuildError",
    "PredicateProfile",
    "Profile",
    "install_import_hook",
    "load",
    "load_ipython_extension",
    "loads",
    "profile",
    "uninstall_import_hook",
]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .build.errors import BuildError
    from .build.import_hook import install_import_hook, uninstall_import_hook
    from .build.programs import load, loads
    from .tools.notebook import load_ipython_extension
    from .tools.profiling import PredicateProfile, Profile, profile
else:
    # pytest and the build back ends import this package in projects that never use it.
    _HOMES = {
        "BuildError": "build.errors",
        "PredicateProfile": "tools.profiling",
        "Profile": "tools.profiling",
        "install_import_hook": "build.import_hook",
        "load": "build.programs",
        "load_ipython_extension": "tools.notebook",
        "loads": "build.programs",
        "profile": "tools.profiling",
        "uninstall_import_hook": "build.import_hook",
    }

    def __getattr__(name):
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        home = __import__(_HOMES[name], globals(), fromlist=[name], level=1)
        value = globals()[name] = getattr(home, name)
        return value

    def __dir__():
        return sorted({*globals(), *__all__})
