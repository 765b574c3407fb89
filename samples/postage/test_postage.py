import pytest

from postage import price


def test_light():
    assert price(100) == 400


def test_heavy():
    assert price(5000) == 900


def test_light_abroad():
    assert price(100, abroad=True) == 800


def test_heavy_express():
    assert price(5000, express=True) == 1400


def test_no_weight():
    with pytest.raises(ValueError):
        price(0)
