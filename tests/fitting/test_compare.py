import pytest

# Each is 25 % above Kunii and Levenspiel's Sh = 38 at Re = 100, Sc = 8, or Ergun's f = 2.65.
BED = "--diameter 0.01 --density 1000 --viscosity 0.001"
HEAD = 10 * 0.6 / 0.064


@pytest.mark.parametrize(
    ("content", "options", "model"),
    [
        ("Re,Sc,Sh\n100,8,47.5", "", "kunii-levenspiel"),
        ("Re,Nu\n100,47.5", "--prandtl 8", "kunii-levenspiel"),
        ("Re,j_D\n100,0.2375", "--schmidt 8", "kunii-levenspiel"),
        ("Re,Sc,mine\n100,8,47.5", "--column mine=Sh", "kunii-levenspiel"),
        ("u [cm/s],k_c [mm/s]\n1,0.59375", f"{BED} --diffusivity 1.25e-7", "kunii-levenspiel"),
        ("Re,Sc,k_c\n100,8,5.9375e-4", "--diameter 0.01 --diffusivity 1.25e-7", "kunii-levenspiel"),
        (
            "u,h [W/m2K]\n0.01,2375",
            f"{BED} --conductivity 0.5 --heat-capacity 4000",
            "kunii-levenspiel",
        ),
        ("Re,j_H\n-,-\n100,0.2375", "--schmidt 1000 --prandtl 8", "kunii-levenspiel"),
        ("Re,j\n100,0.2375", "--prandtl 8", "kunii-levenspiel"),
        (
            "Re,Sc,k_c\n100,8,5.9375e-4",
            "--specific-surface 360 --diffusivity 1.25e-7",
            "kunii-levenspiel",
        ),
        (
            f"Re,f\n100,{1.25 * (0.9 * (47 / 45) ** 2 + 47 / 45 / 0.8824**2)}",
            "--diameter 0.01 --column-diameter 0.25",
            "reichelt",
        ),
        (f"Re’,f,Error %\n{100 / 0.6},3.3125,-5", "", "ergun"),
        ("Re,f (exp)\n100,3.3125", "--column 'f (exp)=friction_factor'", "ergun"),
        ("Re,f\n100,3.3125", "", "ergun"),
        (f"Re/(1-ε),f\n{100 / 0.6},3.3125", "", "ergun"),
        (f"Re',f\n{100 / 0.6},3.3125", "", "ergun"),
        (f"u,dp [kPa],L [m]\n0.01,{3.3125e-3 * HEAD * 2},2", BED, "ergun"),
        (f"Re,pressure gradient\n100,{3.3125 * HEAD}", BED, "ergun"),
    ],
)
def test_every_form_of_measurement(cli, tmp_path, content, options, model):
    (tmp_path / "data.csv").write_text(content, "utf-8")
    ranking = cli(f"compare data.csv --porosity 0.4 {options} --json").json
    score = next(each for each in ranking if each["model"] == model)
    assert (score["bias"], score["mean_absolute_error"]) == pytest.approx((-0.2, 0.2))
    assert (score["points"], score["points_in_range"]) == (1, 1)
    errors = [each["mean_absolute_error"] for each in ranking]
    assert errors == sorted(errors)


@pytest.mark.slow
def test_bad_rows_are_reported_and_left_out(cli, tmp_path):
    (tmp_path / "data.csv").write_text("Re,Sc,Sh\n100,8,47.5\n100,8,-3\n0,8,2\n")
    done = cli("compare data.csv --porosity 0.4 --model kunii-levenspiel --plot a.png")
    assert done.refused("line 3, column 'Sh'", "line 4, column 'Re'")
    assert "-20.0 %" in done.out and (tmp_path / "a.png").exists()
    assert cli(f"compare data.csv --porosity 0.4 {BED} --velocity 0.004").refused("ρ·u·d/μ is 40")
    assert cli("compare data.csv").refused("porosity")
    assert cli("compare data.csv --porosity 0.4 --column Sh=ignore").refused(
        "lacks a measured column"
    )


@pytest.mark.slow
def test_models_against_each_other(cli):
    line = "compare --reynolds 100,1e4 --schmidt 8 --porosity 0.4"
    rows = cli(f"{line} --model kunii-levenspiel,ranz-marshall,deen --json").json
    assert [row["value"] for row in rows[:4]] == pytest.approx([38, 362, 14, 122])
    assert [row["in_range"] for row in rows[4:]] == [True, False]
    assert rows[1]["spread"] == pytest.approx(362 / 122)  # without Deen's, which is out of range
    applying = {row["model"] for row in cli(f"{line} --plot a.png --out a.csv --json").json}
    assert {"porter", "gunn", "ergun"} <= applying
    assert not applying & {"petrovic-thodos", "kataoka", "muroyama", "ranz-marshall"}
    assert cli(f"compare {BED} --velocity 0.01 --porosity 0.4 --model ergun --json").json[0][
        "value"
    ] == pytest.approx(2.65)


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (
            "wakao-funazkri-1978-gas.csv --column Sh_dispersion_corrected=sherwood",
            {
                "porter-1973": 24.5,
                "porter": 25.6,
                "dwivedi-upadhyay": 26.8,
                "wakao-funazkri": 27.2,
                "gnielinski": 45.8,
                "gunn": 47.8,
            },
        ),
        ("ergun-1952.csv", {"ergun": 5.2, "porter": 7.1}),
    ],
    ids=["gas", "friction"],
)
def test_figures_that_come_with_the_measurements(cli, measured, arguments, expected):
    ranking = cli(f"compare {measured}/{arguments} --porosity 0.4 --json").json
    found = {
        s["model"]: round(100 * s["mean_absolute_error"], 1)
        for s in ranking
        if s["model"] in expected
    }
    assert found == expected
