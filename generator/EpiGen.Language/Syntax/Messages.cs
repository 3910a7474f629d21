namespace EpiGen.Language.Syntax;

/// <summary>Messages that several places give.</summary>
internal static class Messages
{
    public const int LongestList = 12;

    public const string HigherDerivative =
        "Second and higher derivatives are not supported. "
        + "Add a state for the first derivative: dx/dt = v, then dv/dt = ….";

    public const string FractionalDerivative =
        "Fractional derivatives are not supported. With order 1, write the equation as dX/dt = ….";

    public const string Space =
        "Partial derivatives in space or age are not supported: time, t, is the only independent variable. "
        + "Use groups for patches or ages.";

    public const string Integral =
        "Integrals are not supported. For a running total, add a state whose derivative is the integrand.";

    public const string SumSign =
        "The summation sign is not supported. Declare the index under 'groups' and write sum(j, …).";

    public static string Comma(string number)
    {
        string problem = $"The comma in '{number}' is neither a decimal mark nor a thousands separator here.";
        string whole = number.Replace(",", "");
        if (number.Count(c => c == ',') > 1)
            return $"{problem} Write {whole}.";

        string withPoint = number.Replace(',', '.');
        int decimals = number.Length - number.IndexOf(',') - 1;
        bool couldBeThousands = decimals == 3 && number[0] != '0';
        return couldBeThousands ? $"{problem} Write {withPoint} or {whole}." : $"{problem} Write {withPoint}.";
    }

    public static string Exponent(string whole, string low, string high, string rest) =>
        $"'{whole}' can be read as {low}^({high} {rest}) or as ({low}^{high}){rest}. Write the one you mean.";

    /// <summary>'a', 'b' and 'c', or the first few of a long list.</summary>
    public static string List(IEnumerable<string> items, string conjunction = "and")
    {
        List<string> quoted = [.. items.Take(LongestList + 1).Select(item => $"'{item}'")];
        if (quoted.Count > LongestList)
            quoted[LongestList] = "more";
        if (quoted.Count < 2)
            return string.Concat(quoted);
        return $"{string.Join(", ", quoted.Take(quoted.Count - 1))} {conjunction} {quoted.Last()}";
    }

    public static string Count(int count, string singular, string? plural = null)
    {
        plural ??= singular + "s";
        return count == 1 ? $"{count} {singular}" : $"{count} {plural}";
    }
}
