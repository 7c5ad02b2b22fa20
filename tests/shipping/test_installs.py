"""Wheels, sdists and editable installs, in new environments and with no network."""

import os
import shutil
import sysconfig
import tarfile
import venv
import zipfile
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).parents[2]
BACK_ENDS = {"hatchling": "hatchling.build", "setuptools": "setuptools.build_meta"}
TABLES = {"hatchling": "tool.hatch.build.hooks.pl2py", "setuptools": "tool.pl2py"}
OFFLINE = "--no-index --no-deps --no-build-isolation --no-compile --quiet".split()
UNBUILT = shutil.ignore_patterns("__pycache__", ".*")

each_back_end = pytest.mark.parametrize("back_end", BACK_ENDS)


@pytest.fixture(autouse=True)
def no_inherited_path(monkeypatch):
    monkeypatch.delenv("PYTHONPATH", raising=False)


@pytest.fixture
def environment(tmp_path, python):
    """A new environment. With `borrow`, it sees our packages, but for pl2py."""

    def make(*requirements, borrow=False):
        venv.create(root := tmp_path / "env", symlinks=os.name != "nt")
        folders = sysconfig.get_paths("venv", {"base": root, "platbase": root})
        if borrow:
            (borrowed := tmp_path / "borrowed").mkdir()
            for entry in Path(sysconfig.get_path("purelib")).iterdir():
                if "pl2py" not in entry.name:
                    (borrowed / entry.name).symlink_to(entry)
            Path(folders["purelib"], "borrowed.pth").write_text(str(borrowed))
        program = shutil.which("python", path=folders["scripts"])
        python("-m", "pip", "--python", program, "install", *OFFLINE, *requirements)
        return Path(program)

    return make


@pytest.fixture
def make(python):
    """Asks the project's back end for a "wheel", an "sdist" or an "editable"."""

    def make(back_end, kind, project, settings=None, status=0):
        module = BACK_ENDS[back_end]
        call = f"import {module} as b; print(b.build_{kind}('dist', {settings}))"
        printed = python("-c", call, cwd=project, status=status)
        return printed if status else project / "dist" / printed.split()[-1]

    return make


@pytest.fixture
def project(write, folder):
    def project(back_end, options="", dependencies=()):
        write(
            "pyproject.toml",
            f"""
            [build-system]
            requires = ["{back_end}", "pl2py"]
            build-backend = "{BACK_ENDS[back_end]}"
            [project]
            name = "shop"
            version = "1"
            dependencies = {list(dependencies)}
            [{TABLES[back_end]}]
            {options}
            """,
        )
        write("src/shop/__init__.py", "")
        write("src/shop/till.pl", ":- use_module(deep/stock). sells(X) :- item(X).")
        write("src/shop/deep/stock.pl", ":- module(stock, [item/1]). item(tea).")
        return folder

    return project


def contents(wheel):
    with zipfile.ZipFile(wheel) as archive:
        names = archive.namelist()
        metadata = next(name for name in names if name.endswith("/METADATA"))
        lines = archive.read(metadata).decode().splitlines()
    assert len(names) == len(set(names))
    return set(names), [line.split()[1] for line in lines if "Requires-Dist:" in line]


@each_back_end
def test_the_example_ships(back_end, make, environment, run, python, folder):
    example = shutil.copytree(
        CHECKOUT / "examples/access", folder / "a", ignore=UNBUILT
    )
    settings = (example / "pyproject.toml").read_text()
    for table in TABLES, BACK_ENDS, {name: f'"{name}"' for name in BACK_ENDS}:
        settings = settings.replace(table["hatchling"], table[back_end])
    (example / "pyproject.toml").write_text(settings)
    with tarfile.open(make(back_end, "sdist", example)) as sdist:
        assert not any(name.endswith("policy.py") for name in sdist.getnames())
        sdist.extractall(folder, filter="data")
    wheel = make(back_end, "wheel", folder / "access-1.0")
    names, requirements = contents(wheel)
    assert {"access/policy.pyi", "access/py.typed"} <= names and requirements == []
    assert not (folder / "access-1.0/src/access/policy.py").exists()

    user, readme = environment(wheel), example / "README.md"
    assert "No module named" in run(user, "-c", "import pl2py_runtime", status=1)
    assert "9 passed" in run(user, "-m", "doctest", "-v", readme)
    zipped = {**os.environ, "PYTHONPATH": str(wheel)}
    assert "9 passed" in python("-S", "-OO", "-m", "doctest", "-v", readme, env=zipped)
    if back_end == "hatchling":
        assert "8 passed" in python("-m", "pytest", cwd=example, env=zipped)


@each_back_end
def test_with_no_options_the_wheel_needs_pl2py(back_end, project, make, python, build):
    folder = project(back_end)
    build("src/shop")  # output in the source tree must not end up in the wheel twice
    wheel = make(back_end, "wheel", folder)
    names, requirements = contents(wheel)
    assert requirements == ["pl2py>=0.1.0"]
    assert {"shop/till.pl", "shop/deep/stock.pyi"} <= names
    assert not any("pl2py_runtime" in name for name in names)
    ask = "from shop import till; print(till.sells(...).all())"
    assert (
        python("-c", ask, env={**os.environ, "PYTHONPATH": str(wheel)}) == "['tea']\n"
    )


@each_back_end
def test_options(back_end, project, make, write):
    options = 'iso = true\nexclude = ["src/shop/scripts"]'
    folder = project(back_end, options, ["pl2py<9"])
    write("src/shop/scripts/report.pl", "#!/usr/bin/perl\nuse strict;")
    wheel = make(back_end, "wheel", folder)
    assert contents(wheel)[1] == ["pl2py<9"]
    assert b"iso=True" in zipfile.Path(wheel, "shop/till.py").read_bytes()


@pytest.mark.parametrize(
    "back_end, kind, options, files, complaint",
    [
        ("hatchling", "wheel", "standalon = true", {}, "there is no option standalon"),
        ("setuptools", "wheel", 'standalone = "yes"', {}, "takes true or false"),
        ("hatchling", "wheel", "", {"till.py": ""}, "pl2py did not generate it"),
        ("setuptools", "editable", "", {"bad.pl": "a b."}, "1 | a b."),
    ],
)
def test_mistakes(back_end, kind, options, files, complaint, project, make, write):
    folder = project(back_end, options)
    for name, text in files.items():
        write(f"src/shop/{name}", text)
    printed = make(back_end, kind, folder, status=1)
    assert complaint in printed and "Traceback" not in printed


ASK = "from shop import till; print(till.sells(...).all())"


@each_back_end
def test_an_editable_install_follows_edits(
    back_end, project, make, environment, run, python, write
):
    user = environment(
        make(back_end, "editable", project(back_end, "standalone = true"))
    )
    assert run(user, "-c", ASK) == "['tea']\n"
    # The same install, as seen from an environment that has pl2py.
    site = run(user, "-c", "import sysconfig; print(sysconfig.get_path('purelib'))")
    ask = f"import site; site.addsitedir({site.strip()!r}); {ASK}"
    write("src/shop/deep/stock.pl", ":- module(stock, [item/1]). item(jam).")
    assert python("-c", ask) == "['jam']\n"
    write("src/shop/deep/stock.pl", ":- module(stock, [item/1]). item(jam oil).")
    assert "item(jam oil)" in python("-c", ask, status=1)


def test_a_strict_editable_install(project, make, environment, run):
    folder = project("setuptools", "standalone = true")
    wheel = make("setuptools", "editable", folder, {"editable_mode": "strict"})
    assert run(environment(wheel), "-c", ASK) == "['tea']\n"


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_pl2py_itself(origin, make, environment, run, write, tmp_path):
    copy = tmp_path / "copy"
    for name in "transpiler", "runtime":
        shutil.copytree(CHECKOUT / name, copy / name, ignore=UNBUILT)
    for name in "pyproject.toml", "README.md", "LICENSE":
        shutil.copy(CHECKOUT / name, copy)
    if origin == "wheel":
        requirement = make("hatchling", "wheel", copy)
        assert {"pl2py/py.typed", "pl2py_runtime/py.typed"} <= contents(requirement)[0]
    elif shutil.which("git") is None:
        pytest.skip("git is not installed")
    else:
        settings = "-c user.name=T -c user.email=t@example.org -c commit.gpgsign=false"
        for command in "init", "add .", f"{settings} commit -m Copy":
            run("git", *command.split(), cwd=copy)
        requirement = f"git+{copy.as_uri()}"
    user = environment(requirement, borrow=True)
    shutil.rmtree(copy)

    write("sums.pl", "total(T) :- numlist(1, 4, Ns), foldl(plus, Ns, 0, T).")
    command = shutil.which("pl2py", path=user.parent)
    assert run(command, "run", "sums.pl", "-g", "total(T), print(T)") == "10"
    assert run(command, "build", "sums.pl") == ""
    ask = """
import sys, sums, pl2py_runtime
assert pl2py_runtime.__file__.startswith(sys.prefix)
print(sums.total(...).one(), {"libcst", "black", "click", "pl2py"} & set(sys.modules))
"""
    assert run(user, "-c", ask) == "10 set()\n"
