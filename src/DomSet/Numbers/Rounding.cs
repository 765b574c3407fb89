namespace DomSet.Numbers;

internal enum Rounding
{
    Down,
    Up,
}
