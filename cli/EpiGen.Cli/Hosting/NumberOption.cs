using System.CommandLine;
using System.Globalization;

namespace EpiGen.Cli.Hosting;

/// <summary>An option that takes one finite number, written with a decimal point in every culture.</summary>
internal sealed class NumberOption : Option<double?>
{
    /// <param name="expected">Completes "must be …".</param>
    public NumberOption(string name, string helpName, string description, Func<double, bool> isValid, string expected)
        : base(name)
    {
        HelpName = helpName;
        Description = description;
        CustomParser = result =>
        {
            string text = result.Tokens[0].Value;
            bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
            if (isNumber && double.IsFinite(value) && isValid(value))
                return value;
            result.AddError($"{name} must be {expected}, not '{text}'.{CommaHint(text)}");
            return null;
        };
    }

    /// <summary>A sentence to follow the refusal of a number, where a decimal comma may be the cause.</summary>
    public static string CommaHint(string text) => text.Contains(',') ? " Write decimals with a point." : "";
}
