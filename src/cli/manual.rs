//! Shell completions and the man page, made from the command's own definition.

use std::io;

use clap::CommandFactory;
use clap_complete::Shell;
use clap_mangen::Man;

use super::failure::print;
use super::{Call, Failure};

pub fn completions(shell: Shell) -> Result<(), Failure> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Call::command(), "permlab", &mut script);
    print(&String::from_utf8_lossy(&script))
}

pub fn man() -> Result<(), Failure> {
    let page = page().map_err(|cause| Failure::Other(format!("cannot make the page: {cause}")))?;
    print(&String::from_utf8_lossy(&page))
}

/// One page for all commands, so that there is one file to install.
fn page() -> io::Result<Vec<u8>> {
    let mut call = Call::command().disable_help_subcommand(true);
    call.build();
    let whole = Man::new(call.clone());
    let mut page = Vec::new();
    whole.render_title(&mut page)?;
    whole.render_name_section(&mut page)?;
    whole.render_synopsis_section(&mut page)?;
    whole.render_description_section(&mut page)?;
    whole.render_options_section(&mut page)?;
    for command in call.get_subcommands() {
        let part = Man::new(command.clone());
        let mut sections = Vec::new();
        part.render_synopsis_section(&mut sections)?;
        part.render_description_section(&mut sections)?;
        part.render_options_section(&mut sections)?;
        let subsections = String::from_utf8_lossy(&sections).replace("\n.SH ", "\n.SS ");
        page.extend(format!(".SH \"permlab {}\"\n{subsections}", command.get_name()).bytes());
    }
    Ok(page)
}
