from fractions import Fraction

from settlement.core.rule_sets import DEFAULT
from settlement.explain.core.cells import plant_formulas
from settlement.explain.core.pictures import Scale, day_bands, hour_band, money_bars
from settlement.explain.figures import figure


def test_the_spreadsheet_formulas_are_article_4_with_all_its_branches():
    formulas = {key: text.replace("{", "").replace("}", "") for key, text in plant_formulas(DEFAULT).items()}
    assert formulas == {
        "G": "Gp+ROUND(ΔGp,0)",
        "H": "HO+ROUND(ΔHO,0)",
        "max": "IF(ROUND(Po-Pi,8)<=0,Pi,Po)",
        "case": 'IF(ROUND(Gr-(G-H),8)<0,"I",IF(AND(ROUND(Gr-(G-H),8)>=0,ROUND(Gr-(G+H),8)<=0),"IIb","IIa"))',
        "AGC": 'ROUND(ROUND(IF(case="I",0,IF(case="IIa",2*H*PR,2*H*(PR-CERE)+(Gr-G+H)*CERE)),6),2)',
        "E": 'IF(case="I",Gr-Gi,IF(case="IIa",Gr-2*H-Gi,G-H-Gi))',
        "REC": "ROUND(ROUND(E*IF(ROUND(E-0,8)<0,Po,PR),6),2)",
        "D": 'IF(case="I",IF(ROUND((G-Gr)*100-%DA*G,8)>0,G-Gr,0),'
        'IF(case="IIa",IF(ROUND((Gr-(G+H))*100-%DA*(G+H),8)<=0,0,Gr-(G+H)),0))',
        "DESV": "ROUND(ROUND(D*IF(ROUND(Gi-0,8)<=0,ABS(Pi-Po),ABS(Pn-Po)),6),2)",
    }


def test_a_figure_keeps_its_digits_and_says_when_it_goes_on():
    assert [figure(value) for value in (Fraction(2469, 2), Fraction(2, 3), -5)] == ["1,234.5", "0.666667…", "-5"]


def test_the_picture_puts_real_generation_where_it_was():
    # From 110 to 230 with 12 to spare on each side, over 380 units from 50.
    below = hour_band(200, 30, 110)
    assert (below.low, below.high, below.real, below.programme) == (170, 230, 82, 319)
    assert (below.span.start, below.span.end) == (240, 398)
    edge = hour_band(200, 30, 230)
    assert (edge.span.start, edge.programme, edge.span.end, edge.real) == (82, 240, 398, 398)


def test_ticks_are_round_and_inside_the_scale():
    assert Scale(Fraction(-15), Fraction(85), 0, 100).ticks() == [(0, 15), (20, 35), (40, 55), (60, 75), (80, 95)]
    assert Scale.around([0], 0, 100).ticks() == [(-1, 0), (0, 50), (1, 100)]


def test_earnings_rise_and_charges_fall_from_one_line():
    # From -40 to 60 pesos with 10 to spare on each side, over 206 units up from 214.
    chart = money_bars("ab", [(6000, 4000), (0, 0)])
    first, second = chart.columns
    assert (first.marks.earned, first.marks.charged, first.marks.net) == ((25, 103), (128, 69), 94)
    assert (first.across, first.centre, second.centre, second.marks.net) == ((268, 44), 290, 730, 128)


def test_an_hour_without_holgura_has_no_band_and_does_not_stretch_the_scale():
    chart = day_bands(range(24), [200] * 24, [30] + [0] * 23, [200] + [0] * 23)
    assert [bool(column.marks) for column in chart.columns] == [True] + [False] * 23
    assert (chart.columns[0].marks.span, chart.columns[0].across) == ((25, 172), (76, 24))
