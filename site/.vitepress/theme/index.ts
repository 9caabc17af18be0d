import theme from "vitepress/theme";
// After the theme, whose styles it overrides.
import "./style.css";

export default theme;
