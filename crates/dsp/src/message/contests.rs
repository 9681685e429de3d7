//! The places of contest exchanges, numbered from 1 as `ft8code` numbers them.

const SECTIONS: &str = "AB AK AL AR AZ BC CO CT DE EB EMA ENY EPA EWA GA GH IA ID IL IN KS KY LA \
    LAX NS MB MDC ME MI MN MO MS MT NC ND NE NFL NH NL NLI NM NNJ NNY TER NTX NV OH OK ONE ONN ONS \
    OR ORG PAC PR QC RI SB SC SCV SD SDG SF SFL SJV SK SNJ STX SV TN UT VA VI VT WCF WI WMA WNY WPA \
    WTX WV WWA WY DX PE NB";
const STATES: &str = "AL AK AZ AR CA CO CT DE FL GA HI ID IL IN IA KS KY LA ME MD MA MI MN MS MO \
    MT NE NV NH NJ NM NY NC ND OH OK OR PA RI SC SD TN TX UT VT VA WA WV WI WY NB NS QC ON MB SK AB \
    BC NWT NF LB NU YT PEI DC DR FR GD GR OV ZH ZL";

fn nth(list: &'static str, number: u128) -> Option<&'static str> {
    list.split(' ').nth(number.checked_sub(1)? as usize)
}

pub fn section(field: u128) -> Option<&'static str> {
    nth(SECTIONS, field)
}

pub fn serial_or_state(field: u128) -> Option<String> {
    match field {
        ..8000 => Some(format!("{field:04}")),
        8073..=8171 => Some(format!("X{:02}", field - 8072)),
        _ => nth(STATES, field - 8000).map(String::from),
    }
}
